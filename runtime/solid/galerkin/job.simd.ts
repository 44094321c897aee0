// The job of image.ts, which the tasks of a crew share.

import { word } from "../../numerics/words.simd";
import { setMaterial } from "./kernel.simd";
import { prepare } from "./source.simd";
import { setTables } from "./tabulated.simd";

export const ELEMENTS: usize = 0;
export const ELEMENT_COUNT: usize = 4;
export const COMPONENTS: usize = 8;
const GAUSS: usize = 12;
/** Of each set at a point. */
export const ROWS: usize = 16;
/** The elements to test, or the points to read at. */
export const LIST: usize = 20;
/** The matrix, or the results. */
export const OUT: usize = 24;
/** The bytes of a panel, or of a set of coefficients. */
export const STRIDE: usize = 28;
/** The unknowns, or the sets of coefficients. */
export const SIZE: usize = 32;
export const COEFFICIENTS: usize = 36;
export const MODE: usize = 40;
/** For each task, [unknown][right-hand side]: what its loads put into the equations of other elements. */
export const LOADS: usize = 44;
const DIGITS: usize = 48;
const POISSON: usize = 56;
const BLUNTNESS: usize = 64;
/** The table of the work, and that of any other kernel. Without them the solid is isotropic. */
export const TABLES: usize = 72;

/** Returns the start of the room that is left. */
export function open(job: usize, scratch: usize): usize {
  setMaterial(load<f64>(job + POISSON));
  const room = setTables(word(job, TABLES), word(job, TABLES + 4), word(job, COMPONENTS), scratch);
  const hasTables = (word(job, TABLES) | word(job, TABLES + 4)) != 0;
  return prepare(room, word(job, GAUSS), load<f64>(job + DIGITS), hasTables, load<f64>(job + BLUNTNESS));
}
