import { cached } from "./maps.js";

// Node has this global, but TypeScript declares it only for browsers.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

const PAGE_BYTES = 65536;
const compiled = new Map<string, object>();

/** Of a binary in base 64. */
export function moduleOf(binary: string): object {
  return cached(compiled, binary, () => new WebAssembly.Module(Buffer.from(binary, "base64")));
}

/** The exports of a new instance, with memory of its own. */
export function instantiate(binary: string): unknown {
  return new WebAssembly.Instance(moduleOf(binary)).exports;
}

/** A view of all of a memory, grown to hold at least `length` doubles. Growing ends the life of earlier views. */
export function doubles(memory: Memory, length: number): Float64Array {
  const missing = 8 * length - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return new Float64Array(memory.buffer);
}
