import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";
import { unlessRefused } from "../../src/data/refusal";
import { countBeyondAscii, decodeAs, guessCodePage } from "./code-pages";

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  /** A sentence for the user, if the encoding had to be guessed. */
  readonly remark?: string;
}

const REPLACEMENT = "\ufffd";

/** A text file's characters: in the given encoding, or else in UTF-16, UTF-8 or the likeliest Windows code page. */
export function decodeText(bytes: Uint8Array, encoding?: string): Decoded {
  if (encoding !== undefined) return { text: decodeAs(checked(encoding), bytes), encoding };
  const wide = utf16Of(bytes);
  if (wide) return { text: decodeAs(wide, bytes), encoding: wide };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), encoding: "utf-8" };
  } catch {
    const declared = declaredEncoding(bytes);
    return declared ? { text: decodeAs(declared, bytes), encoding: declared } : decodeByGuess(bytes);
  }
}

/** XML and web pages may name their code page. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = decodeAs("windows-1252", bytes.subarray(0, 2000));
  const name = /^\s*</.test(start) ? /(?:encoding|charset)=["']?([\w-]+)/i.exec(start)?.[1] : undefined;
  return name && !/^utf/i.test(name) ? unlessRefused(() => checked(name)) : undefined;
}

function decodeByGuess(bytes: Uint8Array): Decoded {
  const damaged = decodeAs("utf-8", bytes);
  const isMostlyUtf8 = 2 * countBeyondAscii(damaged.replaceAll(REPLACEMENT, "")) > countBeyondAscii(damaged);
  const guess = isMostlyUtf8 ? "UTF-8 mixed with windows-1252" : guessCodePage(bytes);
  const text = isMostlyUtf8 ? decodeMixed(bytes) : decodeAs(guess, bytes);
  const at = Math.max(0, text.search(/\P{ASCII}/u) - 30);
  const example = /[^,;\t"\r\n]*\P{ASCII}[^,;\t"\r\n]*/u.exec(text.slice(at, at + 60))?.[0] ?? "";
  return {
    text,
    encoding: isMostlyUtf8 ? "utf-8" : guess,
    remark: `It isn't UTF-8, and was read as ${guess}. If ${quote(example)} looks wrong, save it as CSV UTF-8.`,
  };
}

function checked(encoding: string): string {
  try {
    return new TextDecoder(encoding).encoding;
  } catch {
    throw new InputError(`There is no encoding ${quote(encoding)}. Give a name such as utf-8, windows-1250 or big5.`);
  }
}

/** Knows UTF-16 by its byte-order mark or, without one, by the zero that is half of each digit and separator. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.abs(odd - even) <= sample.length / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A UTF-8 file that was edited in a Windows code page: each byte that is no part of a character is one itself. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder("utf-8");
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4;
    if (utf8.decode(bytes.subarray(at, at + length)).startsWith(REPLACEMENT)) {
      parts.push(utf8.decode(bytes.subarray(start, at)), decodeAs("windows-1252", bytes.subarray(at, at + 1)));
      start = at + 1;
    } else at += length - 1;
  }
  return parts.join("") + utf8.decode(bytes.subarray(start));
}
