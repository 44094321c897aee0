// What the threads do: the equations of one element, or the field at one point.
//
// Every source is seen from the same points of the test element, unless it is far off. The potentials of neighbouring
// sources are rough along their common edges, but their sum is not, so a plain Gauss rule will do. That leaves the matrix
// slightly unsymmetric. The traction of a force is unbounded at the edges of its face, so its work on a jump is taken the
// other way round, from the displacement of the jump.

import { word } from "../../numerics/words.simd";
import { addDiscs, PAIR } from "./discs.simd";
import {
  COEFFICIENTS,
  COMPONENTS,
  ELEMENT_COUNT,
  ELEMENTS,
  LIST,
  LOADS,
  MODE,
  open,
  OUT,
  ROWS,
  SIZE,
  STRIDE,
  TABLES,
} from "./job.simd";
import {
  add,
  CENTRE,
  contract,
  COUNT,
  cutAt,
  distance,
  ELEMENT,
  frameAt,
  FULL,
  GROUPS,
  measure,
  OFFSET,
  padded,
  RADIUS,
  ROW,
  setOf,
  TERM_COUNT,
  TERMS,
} from "./records.simd";
import { choose, EQUATIONS, GRADIENT, integrate, pointsBeyond, wholeRule } from "./source.simd";

export { factorBorder, factorCorner, updateRest } from "../../numerics/shared-lu.simd";
export { gather, spread } from "../../numerics/fast/grids.simd";
export { multiplyBlock, solveBlock } from "../../numerics/fast/singles.simd";
export { pack } from "./coarse.simd";
export { collect, emit, interact } from "./far.simd";

/** In a list: its place, and if it lies on an element that one's index, u and v. */
const POINT: usize = 48;
const STRIP: usize = 32;
/** Where in its room a pair leaves its integrals. */
const SUMS: usize = 1152;

export function assemble(job: usize, index: usize, scratch: usize): void {
  const room = open(job, scratch);
  const test = word(job, ELEMENTS) + ELEMENT * word(word(job, LIST), 4 * index);
  const loads = word(job, LOADS) + 32 * word(job, SIZE) * index;
  for (let e: usize = 0; e < word(job, ELEMENT_COUNT); e++) {
    const source = word(job, ELEMENTS) + ELEMENT * e;
    scatter(job, test, source, room + SUMS, integratePair(job, test, source, room), loads);
  }
}

/** A strip is its test element, lists of its sources, rows and columns, each an address and a count, and where it goes. */
export function integrateStrip(job: usize, index: usize, places: usize): void {
  const strip = word(job, LIST) + STRIP * index;
  // Each unknown has a word for its row, and one for its column.
  const room = open(job, places + 64 * (word(job, SIZE) / 8 + 2));
  for (let k: usize = 0; k < word(strip, 16); k++) store<u32>(places + 8 * word(word(strip, 12), 4 * k), k, 0);
  for (let k: usize = 0; k < word(strip, 24); k++) store<u32>(places + 8 * word(word(strip, 20), 4 * k), k, 4);
  const line: usize = 8 * word(strip, 24);
  memory.fill(word(strip, 28), 0, line * word(strip, 16));
  const n = word(job, COMPONENTS);
  const test = word(job, ELEMENTS) + ELEMENT * word(strip, 0);
  const kinds = word(test, GROUPS) - 1;
  for (let s: usize = 0; s < word(strip, 8); s++) {
    const source = word(job, ELEMENTS) + ELEMENT * word(word(strip, 4), 4 * s);
    const bytes = integratePair(job, test, source, room);
    const last = word(source, TERMS) + 16 * word(source, TERM_COUNT);
    for (let t: usize = 0, term = word(test, TERMS); t < word(test, TERM_COUNT); t++, term += 16) {
      const own = rowOf(room + SUMS, term, n, kinds, bytes);
      const row = word(strip, 28) + line * word(places + 8 * word(term, 4), 0);
      for (let other = word(source, TERMS); other < last && (isForce(term, n) || !isForce(other, n)); other += 16)
        add(row + 8 * word(places + 8 * word(other, 4), 4), valueOf(own, term, other, n, kinds));
    }
  }
}

export function coupleDiscs(job: usize, index: usize, scratch: usize): void {
  addDiscs(word(job, LIST) + PAIR * index, word(job, COMPONENTS), word(job, TABLES) != 0, open(job, scratch));
}

/** Returns the bytes of the integrals for one test function. */
function integratePair(job: usize, test: usize, source: usize, room: usize): usize {
  const n = word(job, COMPONENTS);
  const groups = word(test, GROUPS);
  const rows = groups * n;
  const kinds = groups - 1;
  const inner = choose(EQUATIONS, n, rows, 2 * kinds);
  const entries = word(setOf(source, 0), COUNT) * kinds;
  const bytes = padded(n * entries * n);

  const gap = distance(test + CENTRE, source + CENTRE) - load<f64>(test + RADIUS) - load<f64>(source + RADIUS);
  const countU = min(gap > 0 ? pointsBeyond(test, 0, gap) : 99, word(setOf(test, 0), FULL));
  const countV = min(gap > 0 ? pointsBeyond(test, 1, gap) : 99, word(setOf(test, 1), FULL));
  const ruleV = wholeRule(test, 1, countV);
  const frame = room;
  const line = frame + 128;
  const pair = room + SUMS;
  const blocks = pair + word(setOf(test, 0), COUNT) * kinds * bytes;
  const lines = blocks + countV * groups * bytes;
  memory.fill(pair, 0, blocks - pair);
  for (let i: usize = 0; i < countU; i++) {
    const row = wholeRule(test, 0, countU) + i * word(setOf(test, 0), ROW);
    const u = load<f64>(row);
    cutAt(line, test, u);
    for (let j: usize = 0; j < countV; j++) {
      const v = load<f64>(ruleV + j * word(setOf(test, 1), ROW));
      frameAt(frame, line, test, v);
      if (groups > 2) measure(frame, test, u);
      const sums = integrate(source, frame, test == source ? u : -1, v);
      // From [entry][column][group][row] to [group][entry][column][row].
      for (let g: usize = 0; g < groups; g++) {
        let to = blocks + (j * groups + g) * bytes;
        for (let entry: usize = 0; entry < entries; entry++) {
          for (let c: usize = 0, from = sums + entry * inner + 8 * g * n; c < n; c++, from += 8 * rows)
            for (let k: usize = 0; k < 8 * n; k += 8, to += 8) store<f64>(to, load<f64>(from + k));
        }
      }
    }
    contract(pair, test, blocks, lines, bytes, groups, row, 1, ruleV, countV);
  }
  return bytes;
}

/** A term is a function, a column of its 2n, an unknown and a weight. Jumps come first. A load has the column of its right-hand side. */
function isForce(term: usize, n: usize): bool {
  return usize(load<u16>(term, 2)) >= n;
}

function rowOf(pair: usize, term: usize, n: usize, kinds: usize, bytes: usize): usize {
  const column = usize(load<u16>(term, 2));
  return pair + (usize(load<u16>(term)) * kinds + column / n) * bytes + 8 * (column % n);
}

function valueOf(row: usize, term: usize, other: usize, n: usize, kinds: usize): f64 {
  const integral = load<f64>(row + 8 * n * (usize(load<u16>(other)) * kinds * n + usize(load<u16>(other, 2))));
  return load<f64>(term, 8) * load<f64>(other, 8) * integral;
}

function scatter(job: usize, test: usize, source: usize, pair: usize, bytes: usize, loads: usize): void {
  const n = word(job, COMPONENTS);
  const size = word(job, SIZE);
  const kinds = word(test, GROUPS) - 1;
  const first = word(source, TERMS);
  const last = first + 16 * word(source, TERM_COUNT);
  for (let t: usize = 0, term = word(test, TERMS); t < word(test, TERM_COUNT); t++, term += 16) {
    const equation = word(term, 4);
    const isTestForce = isForce(term, n);
    const own = rowOf(pair, term, n, kinds, bytes);
    for (let other = first; other < last && (isTestForce || !isForce(other, n)); other += 16) {
      const unknown = word(other, 4);
      const value = inline.always(valueOf(own, term, other, n, kinds));
      if (equation < size) add(entryAt(job, equation, unknown), unknown < size ? value : -value);
      if (!isTestForce || isForce(other, n)) continue;
      if (equation < size) add(entryAt(job, unknown, equation), value);
      else add(loads + 32 * unknown + 8 * (equation & 3), -value);
    }
  }
}

function entryAt(job: usize, row: usize, column: usize): usize {
  return word(job, OUT) + (row >> 2) * word(job, STRIDE) + 32 * column + 8 * (row & 3);
}

/** Writes [point][set][row]. Without sets, it writes [point][coefficient][row] instead. */
export function sample(job: usize, index: usize, scratch: usize): void {
  const frame = open(job, scratch);
  const point = word(job, LIST) + POINT * index;
  const n = word(job, COMPONENTS);
  const mode = i32(word(job, MODE));
  const rows = word(job, ROWS);
  const sets = word(job, SIZE);
  const out = word(job, OUT) + rows * (sets > 0 ? 8 * sets : word(job, STRIDE)) * index;
  memory.fill(out, 0, 8 * rows * sets);
  for (let e: usize = 0, source = word(job, ELEMENTS); e < word(job, ELEMENT_COUNT); e++, source += ELEMENT) {
    const groups: usize = mode == GRADIENT ? word(source, GROUPS) : 4;
    const bytes = choose(mode, n, rows, groups);
    const kinds: usize = groups > 2 ? 2 : 1;
    const isOn = f64(e) == load<f64>(point, 24);
    if (isOn) {
      cutAt(frame + 128, source, load<f64>(point, 32));
      frameAt(frame, frame + 128, source, load<f64>(point, 40));
    }
    const sums = integrate(source, isOn ? frame : point, isOn ? load<f64>(point, 32) : -1, load<f64>(point, 40));
    for (let entry: usize = 0; entry < word(setOf(source, 0), COUNT) * kinds; entry++) {
      for (let c: usize = 0; c < n; c++) {
        const coefficient: usize = 8 * (word(source, OFFSET) + entry * (2 / kinds) * n + c);
        const from = sums + entry * bytes + 8 * c * rows;
        if (sets == 0) memory.copy(out + coefficient * rows, from, 8 * rows);
        for (let set: usize = 0, to = out; set < sets; set++) {
          const factor = load<f64>(word(job, COEFFICIENTS) + set * word(job, STRIDE) + coefficient);
          for (let r: usize = 0; r < 8 * rows; r += 8, to += 8)
            store<f64>(to, load<f64>(to) + factor * load<f64>(from + r));
        }
      }
    }
  }
}
