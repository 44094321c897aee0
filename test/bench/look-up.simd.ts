// Reads a table of gradients in many directions, as the solver's integrals do.

import { setBlock } from "../../runtime/solid/galerkin/kernel.simd";
import { differentiate, setTables } from "../../runtime/solid/galerkin/tabulated.simd";

/** The job holds the table, the components, the frames and their count. */
export function lookUps(job: usize, _index: usize, scratch: usize): void {
  const n = load<u32>(job, 4);
  const out = setTables(0, load<u32>(job), n, scratch);
  setBlock(24 * n, 24 * n * n, 3);
  for (let k: usize = 0; k < usize(load<u32>(job, 12)); k++)
    differentiate(out, out + 4096, usize(load<u32>(job, 8)) + 80 * k);
}
