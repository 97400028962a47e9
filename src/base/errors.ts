/** A fault in what the user gave us. Its message names the cause, the place and the remedy. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}
