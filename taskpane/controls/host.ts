import { createContext, useContext, useEffect, useState } from "react";
import type { Workbook } from "../../workbook/workbook";

/** The workbook, for the controls that depend on their host. Outside the pane there is none. */
export const HostContext = createContext<Workbook | undefined>(undefined);

/** Whether the spreadsheet has been holding back a request for a while. */
export function useHostWaiting(): boolean {
  const workbook = useContext(HostContext);
  const [isWaiting, setWaiting] = useState(false);
  useEffect(() => workbook?.onWaiting?.(setWaiting), [workbook]);
  return isWaiting;
}
