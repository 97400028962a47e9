interface CodePage {
  readonly encoding: string;
  /** What ordinary words look like once decoded. Bytes of another code page seldom give them. */
  readonly words: RegExp;
  /** Less than 1 where the bytes of another code page pass for words too. */
  readonly trust?: number;
}

/** Accented letters come one or two at a time, and mostly next to plain ones. */
function latinWords(letters: string): RegExp {
  const letter = `[${letters}${letters.toUpperCase().replace(/[A-Z]/g, "")}]`;
  const sign = "[€°µ·–—…‘’“”«»×\u00a0]|[£²³](?![a-zA-Z])";
  const run = `(?<=[a-zA-Z])${letter}{1,3}|${letter}{1,3}(?=[a-zA-Z])|[${letters}]|${sign}`;
  return new RegExp(`(?<!\\P{ASCII})(?:${run})(?!\\P{ASCII})`, "gu");
}

/** Whole words: small letters after an optional capital, or capitals alone. */
function casedWords(small: string, capital: string): RegExp {
  return new RegExp(`(?<!\\p{L})(?:[${capital}]?[${small}]+|[${capital}]+)(?!\\p{L})|№(?!\\p{L})|[–—«»\u00a0]`, "gu");
}

const WESTERN = "ßàáâãäåæçèéêëìíîïñòóôõöøùúûüœšž";

/** Of two code pages that fit equally well, the earlier wins. */
const CODE_PAGES: readonly CodePage[] = [
  { encoding: "windows-1252", words: latinWords(WESTERN) },
  // Turkish has its own letters where windows-1252 has Icelandic's.
  { encoding: "windows-1254", words: latinWords("âçğıİîöşûü") },
  { encoding: "windows-1252", words: latinWords(`${WESTERN}ðýþ`) },
  { encoding: "windows-1250", words: latinWords("ßáâăäąćçčďđéęëěíîĺľłńňóôőöŕřśşšţťůúűüýźżž") },
  { encoding: "windows-1251", words: casedWords("а-яёіїєґў", "А-ЯЁІЇЄҐЎ") },
  { encoding: "euc-kr", words: commonKorean() },
  { encoding: "gbk", words: commonChinese(), trust: 0.9 },
  { encoding: "shift_jis", words: /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]/gu },
];

/** In Unicode, each open Korean syllable precedes its 27 closed ones. The common ones end in ㄱ, ㄴ, ㄹ, ㅁ, ㅂ, ㅅ or ㅇ. */
function commonKorean(): RegExp {
  let syllables = "";
  for (let open = 0xac00; open < 0xd7a4; open += 28) {
    syllables += String.fromCharCode(...[0, 1, 4, 8, 16, 17, 19, 21].map((ending) => open + ending));
  }
  return new RegExp(`[${syllables}]`, "gu");
}

/** GBK gives a character for nearly any pair of bytes, so only its punctuation and its 3,755 commonest count. */
function commonChinese(): RegExp {
  const bytes: number[] = [];
  for (let lead = 0xb0; lead <= 0xd7; lead++) for (let trail = 0xa1; trail <= 0xfe; trail++) bytes.push(lead, trail);
  return new RegExp(`[\u3000-\u3011\uff01-\uff5e${decodeAs("gbk", Uint8Array.from(bytes))}]`, "gu");
}

const SAMPLE_LINES = 500;

/** The Windows code page under which the largest share of the text reads as words. */
export function guessCodePage(bytes: Uint8Array): string {
  const sample = linesBeyondAscii(bytes);
  const shares = CODE_PAGES.map(({ encoding, words, trust = 1 }) => {
    const text = decodeAs(encoding, sample);
    return trust * (1 - countBeyondAscii(text.replace(words, "")) / countBeyondAscii(text));
  });
  return CODE_PAGES[shares.indexOf(Math.max(...shares))].encoding;
}

export function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Without `stream`, some releases of Node read windows-1252 as Latin-1, and lose the euro sign.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function countBeyondAscii(text: string): number {
  return text.match(/\P{ASCII}/gu)?.length ?? 0;
}

function linesBeyondAscii(bytes: Uint8Array): Uint8Array {
  const LINE_FEED = 10;
  const sample: number[] = [];
  for (let start = 0, lines = 0; start < bytes.length && lines < SAMPLE_LINES;) {
    const line = bytes.subarray(start, bytes.indexOf(LINE_FEED, start) + 1 || bytes.length);
    start += line.length;
    if (!line.some((byte) => byte > 127)) continue;
    for (const byte of line) sample.push(byte);
    lines++;
  }
  return Uint8Array.from(sample);
}
