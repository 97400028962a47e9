const heard = new Set<string>();

/** Notes a refusal that Panelsheet went on without. The user doesn't hear of it, so the self-check must. */
export function noteRefusal(what: string, error: OfficeExtension.Error): void {
  heard.add(`${what} (${error.debugInfo?.errorLocation ?? error.code})`);
}

/** The refusals noted since the last call. */
export function takeRefusals(): string[] {
  const refusals = [...heard];
  heard.clear();
  return refusals;
}
