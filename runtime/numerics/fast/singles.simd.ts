// The tasks of singles.ts. Matrices are in single precision, by rows that are padded to fours. All sums are in double.

import { word } from "../words.simd";

// A job.
const LIST: usize = 0;
const VECTOR: usize = 4;
/** Unknowns from this one on are left out of a solve. */
const LIMIT: usize = 8;

// A block. Its rows and its columns are each the address of their unknowns, and a count.
const VALUES: usize = 0;
const ROWS: usize = 4;
const COLUMNS: usize = 12;
/** The rows from this one on act as columns too. */
const MIRRORED: usize = 20;
const OUT: usize = 24;
const BLOCK: usize = 28;

function pair(at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(at));
}

/** Over the fours that hold the entries from `first` up to `end`. */
function dot(row: usize, x: usize, first: usize, end: usize): f64 {
  let a = f64x2.splat(0);
  let b = a;
  for (let k = first & ~3; k < end; k += 4) {
    a = f64x2.add(a, f64x2.mul(inline.always(pair(row + 4 * k)), v128.load(x + 8 * k, 0)));
    b = f64x2.add(b, f64x2.mul(inline.always(pair(row + 4 * k + 8)), v128.load(x + 8 * k, 16)));
  }
  a = f64x2.add(a, b);
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

function entryOf(job: usize, list: usize, k: usize): f64 {
  return load<f64>(word(job, VECTOR) + 8 * word(word(list, 0), 4 * k));
}

/** Writes a number for each row, and then one for each column if any rows are mirrored. */
export function multiplyBlock(job: usize, index: usize, x: usize): void {
  const block = word(job, LIST) + BLOCK * index;
  const rows = word(block, ROWS + 4);
  const columns = word(block, COLUMNS + 4);
  const width = (columns + 3) & ~3;
  const out = word(block, OUT);
  for (let k: usize = 0; k < width; k++) store<f64>(x + 8 * k, k < columns ? entryOf(job, block + COLUMNS, k) : 0);
  if (word(block, MIRRORED) < rows) memory.fill(out + 8 * rows, 0, 8 * width);
  for (let i: usize = 0, row = word(block, VALUES); i < rows; i++, row += 4 * width) {
    store<f64>(out + 8 * i, dot(row, x, 0, width));
    if (i < word(block, MIRRORED)) continue;
    const factor = f64x2.splat(entryOf(job, block + ROWS, i));
    for (let k: usize = 0, to = out + 8 * rows; k < width; k += 2, to += 16)
      v128.store(to, f64x2.add(v128.load(to), f64x2.mul(factor, inline.always(pair(row + 4 * k)))));
  }
}

/** The block holds L, without its ones, and U. Its unknowns are in ascending order. */
export function solveBlock(job: usize, index: usize, y: usize): void {
  const block = word(job, LIST) + BLOCK * index;
  const width = (word(block, ROWS + 4) + 3) & ~3;
  const values = word(block, VALUES);
  const x = word(block, OUT);
  memory.fill(x, 0, 8 * width);
  memory.fill(y, 0, 8 * width);
  let count: usize = 0;
  for (; count < word(block, ROWS + 4) && word(word(block, ROWS), 4 * count) < word(job, LIMIT); count++)
    store<f64>(y + 8 * count, entryOf(job, block + ROWS, count) - dot(values + 4 * width * count, y, 0, count));
  for (let i = count; i-- > 0;) {
    const row = values + 4 * width * i;
    store<f64>(x + 8 * i, (load<f64>(y + 8 * i) - dot(row, x, i, count)) / f64(load<f32>(row + 4 * i)));
  }
}
