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
import { CATALOGUE } from "../../src/formulas/catalogue";
import { parametersOf } from "../../src/formulas/declaration";

const PARAMETER_NAMES = new Set(CATALOGUE.flatMap((declaration) => Object.keys(parametersOf(declaration))));

/**
 * The argument or option that a message's first sentence names; its remedy may name others. Where it names none, or
 * several, the one that was edited last is to blame.
 */
export function blamedBy(message: string, lastEdited?: string): string | undefined {
  const [cause] = message.split(/\. (?=[A-Z])/);
  const named = [...cause.matchAll(/"([^"]*)"/g)].map(([, name]) => name).filter((name) => PARAMETER_NAMES.has(name));
  return named.find((name) => name === lastEdited) ?? named[0] ?? lastEdited;
}

interface Faults {
  readonly faulty?: string;
  setEdited(name: string): void;
  setMessages(change: (now: Record<string, string | undefined>) => Record<string, string | undefined>): void;
}

const FaultsContext = createContext<Faults>({ setEdited: () => {}, setMessages: () => {} });

export function FaultsProvider({ children }: { children: ReactNode }): ReactElement {
  const [edited, setEdited] = useState<string>();
  const [messages, setMessages] = useState<Record<string, string | undefined>>({});
  const message = Object.values(messages).find(Boolean);
  const faulty = message && blamedBy(message, edited);
  const faults = useMemo(() => ({ faulty, setEdited, setMessages }), [faulty]);
  return <FaultsContext.Provider value={faults}>{children}</FaultsContext.Provider>;
}

export const useFaults = (): Pick<Faults, "faulty" | "setEdited"> => useContext(FaultsContext);

/** Has the faulty field marked, for as long as this error is shown. */
export function useBlame(message: string | undefined): void {
  const id = useId();
  const { setMessages } = useContext(FaultsContext);
  useEffect(() => {
    if (message === undefined) return;
    setMessages((now) => ({ ...now, [id]: message }));
    return () => setMessages((now) => ({ ...now, [id]: undefined }));
  }, [id, message, setMessages]);
}
