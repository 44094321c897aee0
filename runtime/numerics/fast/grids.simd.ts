// The tasks of grids.ts: from the stations of a grid's parts to its own, and back.
//
// A station is its place, its strengths and then as many fields. A bunch is a run of stations, and then spare room for each.

import { word } from "../words.simd";

// A job.
export const LIST: usize = 0;
/** The bytes of a station's strengths. */
export const WIDTH: usize = 4;
/** [count][node]: the node, and one over the product of its distances from the others. */
const NODES: usize = 8;
/** For the tasks of the kernel. */
export const OWN: usize = 12;

// A bunch. A list is an address and a count.
export const STATIONS: usize = 0;
export const COUNT: usize = 4;
const PARTS: usize = 8;
export const PARTNERS: usize = 16;
export const MARKS: usize = 24;
const COUNTS: usize = 28;
const CENTRE: usize = 40;
/** Each axis over its half length. */
const DUALS: usize = 64;

export const PLACE: usize = 32;
export const SPARE: usize = 64;
const MOST_NODES: usize = 12;

export function bunchOf(job: usize, index: usize): usize {
  return word(word(job, LIST), 4 * index);
}

/** Lagrange's polynomials along each axis, at a station. */
function weigh(out: usize, job: usize, grid: usize, station: usize): void {
  for (let axis: usize = 0; axis < 3; axis++, out += 8 * MOST_NODES) {
    let t: f64 = 0;
    for (let k: usize = 0; k < 24; k += 8)
      t += (load<f64>(station + k) - load<f64>(grid + CENTRE + k)) * load<f64>(grid + DUALS + 24 * axis + k);
    const count = word(grid, COUNTS + 4 * axis);
    const nodes = word(job, NODES) + 16 * MOST_NODES * count;
    for (let k: usize = 0; k < count; k++) {
      let product = load<f64>(nodes + 16 * k, 8);
      for (let j: usize = 0; j < count; j++) if (j != k) product *= t - load<f64>(nodes + 16 * j);
      store<f64>(out + 8 * k, product);
    }
  }
}

function addScaled(to: usize, factor: f64, from: usize, bytes: usize): void {
  const both = f64x2.splat(factor);
  for (let k: usize = 0; k < bytes; k += 16)
    v128.store(to + k, f64x2.add(v128.load(to + k), f64x2.mul(both, v128.load(from + k))));
}

function transfer(job: usize, grid: usize, weights: usize, isUpward: bool): void {
  const width = word(job, WIDTH);
  const step = PLACE + 2 * width;
  const offset = isUpward ? PLACE : PLACE + width;
  for (let p: usize = 0; p < word(grid, PARTS + 4); p++) {
    const part = word(word(grid, PARTS), 4 * p);
    for (let s: usize = 0, station = word(part, STATIONS); s < word(part, COUNT); s++, station += step) {
      weigh(weights, job, grid, station);
      let node = word(grid, STATIONS) + offset;
      for (let i: usize = 0; i < word(grid, COUNTS); i++) {
        for (let j: usize = 0; j < word(grid, COUNTS + 4); j++) {
          const two = load<f64>(weights + 8 * i) * load<f64>(weights + 8 * (MOST_NODES + j));
          for (let k: usize = 0; k < word(grid, COUNTS + 8); k++, node += step) {
            const weight = two * load<f64>(weights + 8 * (2 * MOST_NODES + k));
            if (isUpward) addScaled(node, weight, station + offset, width);
            else addScaled(station + offset, weight, node, width);
          }
        }
      }
    }
  }
}

/** Sets a grid's strengths, and clears its fields. */
export function gather(job: usize, index: usize, scratch: usize): void {
  const grid = bunchOf(job, index);
  const both: usize = 2 * word(job, WIDTH);
  for (let s: usize = 0; s < word(grid, COUNT); s++)
    memory.fill(word(grid, STATIONS) + s * (PLACE + both) + PLACE, 0, both);
  transfer(job, grid, scratch, true);
}

/** Adds its fields to those of its parts. */
export function spread(job: usize, index: usize, scratch: usize): void {
  transfer(job, bunchOf(job, index), scratch, false);
}
