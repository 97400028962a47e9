import type { Kernels } from "./kernels";
import { SIMD_BYTES } from "./simd-bytes.generated";

interface Exports extends Omit<Kernels, "reserve"> {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
}

// TypeScript declares WebAssembly only with the DOM, which the core doesn't use.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const DOUBLES_PER_PAGE = 8192;

/** The compiled kernels of assembly/kernels.ts; undefined where the host lacks or forbids WebAssembly SIMD. */
export function simdKernels(): Kernels | undefined {
  let exports: Exports;
  try {
    exports = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(SIMD_BYTES))).exports;
  } catch {
    return undefined;
  }
  const { memory, cross, eliminate } = exports;
  let view = new Float64Array(memory.buffer);
  const reserve = (size: number): Float64Array => {
    if (size > view.length) {
      memory.grow(Math.ceil((size - view.length) / DOUBLES_PER_PAGE));
      view = new Float64Array(memory.buffer);
    }
    return view;
  };
  return { reserve, cross, eliminate };
}
