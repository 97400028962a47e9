/** A fault in what the user gave us. Its message names the cause, the place and the remedy. */
export class InputError extends Error {
  override readonly name: string = "InputError";

  /** `option` is the argument or option to change, where one is to blame. */
  constructor(
    message: string,
    readonly option?: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
