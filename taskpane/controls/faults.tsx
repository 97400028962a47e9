// Tells the fields which of them a preview's error is about.
import {
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useId,
  useMemo,
  useState,
} from "react";
import { InputError, messageOf } from "../../src/base/errors";

/** Why there is no result. */
export interface Fault {
  readonly message: string;
  /** The argument or option to change. Without one, the field that was edited last is to blame. */
  readonly option?: string;
}

export function faultOf(error: unknown): Fault {
  return { message: messageOf(error), option: error instanceof InputError ? error.option : undefined };
}

type Shown = Record<string, Fault | undefined>;

interface Faults {
  readonly faulty?: string;
  setEdited(name: string): void;
  setShown(change: (now: Shown) => Shown): void;
}

const FaultsContext = createContext<Faults>({ setEdited: () => {}, setShown: () => {} });

export function FaultsProvider({ children }: { children: ReactNode }): ReactElement {
  const [edited, setEdited] = useState<string>();
  const [shown, setShown] = useState<Shown>({});
  const fault = Object.values(shown).find(Boolean);
  const faulty = fault && (fault.option ?? edited);
  const faults = useMemo(() => ({ faulty, setEdited, setShown }), [faulty]);
  return <FaultsContext.Provider value={faults}>{children}</FaultsContext.Provider>;
}

export const useFaults = (): Pick<Faults, "faulty" | "setEdited"> => useContext(FaultsContext);

/** Has the faulty field marked, for as long as this error is shown. */
export function useBlame(fault: Fault | undefined): void {
  const id = useId();
  const { setShown } = useContext(FaultsContext);
  useEffect(() => {
    if (!fault) return;
    setShown((now) => ({ ...now, [id]: fault }));
    return () => setShown((now) => ({ ...now, [id]: undefined }));
  }, [id, fault, setShown]);
}
