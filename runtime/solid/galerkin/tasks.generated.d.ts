/** The WebAssembly binary of tasks.simd.ts, in base 64. The build writes the module that this file declares. */
export const binary: string;
