import { type KernelMemory, memoryOn, type SimdKernels } from "./kernels";
import { SIMD_BYTES } from "./simd-bytes.generated";

interface Exports extends Omit<SimdKernels, "reserve" | "another"> {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
}

// TypeScript declares WebAssembly only with the DOM, which the core doesn't use.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const DOUBLES_PER_PAGE = 8192;

let compiled: object | undefined;

/** The compiled kernels of assembly/; undefined where the host lacks or forbids WebAssembly SIMD. */
export function simdKernels(): SimdKernels | undefined {
  let exports: Exports;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(SIMD_BYTES));
    exports = new WebAssembly.Instance(compiled).exports;
  } catch {
    return undefined;
  }
  const { memory, ...loops } = exports;
  let views = memoryOn(memory.buffer);
  const reserve = (size: number): KernelMemory => {
    if (size > views.doubles.length) {
      memory.grow(Math.ceil((size - views.doubles.length) / DOUBLES_PER_PAGE));
      views = memoryOn(memory.buffer);
    }
    return views;
  };
  return { ...loops, reserve, another: simdKernels };
}
