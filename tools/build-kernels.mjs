// Compiles the SIMD kernels and embeds their bytes in a module, so that no host has to fetch a .wasm file.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const baseDir = fileURLToPath(new URL("..", import.meta.url));
const flags = ["--enable", "simd", "--runtime", "stub", "--initialMemory", "1", "-O3", "--noAssert"];
// This one is about passing vectors to the host, which the helpers that the files share never do.
flags.push("--disableWarning", "112");

/** @type {Uint8Array} */
let bytes;
const { error } = await asc.main(["assembly/kernels.ts", "--baseDir", baseDir, "--outFile", "kernels.wasm", ...flags], {
  stderr: process.stderr,
  writeFile: (_name, contents) => void (bytes = contents),
});
if (error) throw error;

writeFileSync(
  new URL("../src/numeric/simd-bytes.generated.ts", import.meta.url),
  `export const SIMD_BYTES: readonly number[] = [${bytes.join(",")}];\n`,
);
