import { InputError } from "../base/errors";

/** The result of a reading that is only being tried; undefined if the input is at fault. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
