import { InputError } from "../base/errors";

/** A call that failed although its input may be sound. Its message is fit to show in a cell. */
export class EngineError extends Error {
  override readonly name: string = "EngineError";
}

/** An exception as plain data, since its class doesn't survive the way between threads. */
export interface Failure {
  readonly isInput: boolean;
  readonly message: string;
  readonly option?: string;
  readonly stack?: string;
}

const OUT_OF_MEMORY = /allocation failed|out of memory|maximum memory size/i;

export function toFailure(error: unknown): Failure {
  const { message = String(error), option, stack } = Object(error) as Partial<InputError>;
  return { isInput: error instanceof InputError, message, option, stack };
}

/** The error that the caller of the function `name` sees. */
export function toError(name: string, { isInput, message, option, stack }: Failure): Error {
  if (isInput) return new InputError(message, option);
  const explanation = OUT_OF_MEMORY.test(message)
    ? `${name} ran out of memory. Use fewer rows or terms, or close other programs.`
    : `${name} failed through a fault in Panelsheet, not in your input (${message}). Please report it.`;
  return new EngineError(explanation, { cause: stack });
}
