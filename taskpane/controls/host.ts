import { useContext, useEffect, useState } from "react";
import { SessionContext } from "../session/session";

/** Whether the spreadsheet has been holding back a request for a while. */
export function useHostWaiting(): boolean {
  const workbook = useContext(SessionContext)?.workbook;
  const [isWaiting, setWaiting] = useState(false);
  useEffect(() => workbook?.onWaiting?.(setWaiting), [workbook]);
  return isWaiting;
}
