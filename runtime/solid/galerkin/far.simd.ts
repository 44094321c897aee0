// The equations between far elements, as tasks of ../../numerics/fast/grids.ts. The kernels are those of kernel.simd.ts.
//
// The strengths of a station are Dw dA as [component][axis]. If any bunch has marks, w n dA follows in the same way, and
// then f dA. Its fields are the work on each of those.

import { bunchOf, COUNT as SIZE, MARKS, OWN, PARTNERS, PLACE, STATIONS, WIDTH } from "../../numerics/fast/grids.simd";
import { word } from "../../numerics/words.simd";
import { addCoarseWork } from "./coarse.simd";
import { COMPONENTS, ELEMENTS, open, TABLES } from "./job.simd";
import * as isotropic from "./kernel.simd";
import {
  add,
  COUNT,
  cutAt,
  ELEMENT,
  frameAt,
  FULL,
  GROUPS,
  measure,
  OFFSET,
  PARTNERS as IN_V,
  ROW,
  setOf,
  SHAPE,
} from "./records.simd";
import { wholeRule } from "./source.simd";
import * as tabulated from "./tabulated.simd";

/** After the job of the image, the grids' job has the coefficients, which their works then replace. */
const COEFFICIENTS: usize = OWN + 4;
/** Whether the bunches have been packed for coarse.simd.ts. */
const IS_COARSE: usize = OWN + 8;
/** The marks of a bunch: it has forces that may not be zero, and it has the equations of forces. */
const EXERTS: usize = 1;
const FEELS: usize = 2;

export function emit(job: usize, index: usize, scratch: usize): void {
  overStations(job, index, scratch, true);
}

export function collect(job: usize, index: usize, scratch: usize): void {
  overStations(job, index, scratch, false);
}

function overStations(job: usize, index: usize, frame: usize, isEmitting: bool): void {
  const n = word(word(job, OWN), COMPONENTS);
  const element = word(word(job, OWN), ELEMENTS) + ELEMENT * index;
  const width = word(job, WIDTH);
  const isWide = width >= 56 * n;
  const modes = word(setOf(element, 0), COUNT);
  const own = word(job, COEFFICIENTS) + 8 * word(element, OFFSET);
  const countU = word(setOf(element, 0), FULL);
  const countV = word(setOf(element, 1), FULL);
  const line = frame + 128;
  /** For each mode, the weights of its jump in the six strengths of a component, and that of its force. */
  const weights = line + 1024;
  if (!isEmitting) memory.fill(own, 0, 16 * n * modes);
  let station = word(bunchOf(job, index), STATIONS);
  for (let i: usize = 0; i < countU; i++) {
    const inU = wholeRule(element, 0, countU) + i * word(setOf(element, 0), ROW);
    cutAt(line, element, load<f64>(inU));
    for (let j: usize = 0; j < countV; j++, station += PLACE + 2 * width) {
      const inV = wholeRule(element, 1, countV) + j * word(setOf(element, 1), ROW);
      frameAt(frame, line, element, load<f64>(inV));
      measure(frame, element, load<f64>(inU));
      if (isEmitting) {
        memory.copy(station, frame, 24);
        memory.fill(station + PLACE, 0, 2 * width);
      }
      const first = station + PLACE + (isEmitting ? 0 : width);
      for (let mode: usize = 0; mode < modes; mode++) {
        weigh(
          weights,
          element,
          frame,
          inU + 8 * mode,
          inV + 8 * word(word(word(element, SHAPE), IN_V), 4 * mode),
          isWide,
        );
        for (let J: usize = 0, jump = own + 16 * n * mode; J < n; J++, jump += 8) {
          exchange(first + 24 * J, weights, jump, 24, isEmitting);
          if (isWide) exchange(first + 24 * (n + J), weights + 24, jump, 24, isEmitting);
          if (isWide && word(element, GROUPS) > 2)
            exchange(first + 48 * n + 8 * J, weights + 48, jump + 8 * n, 8, isEmitting);
        }
      }
    }
  }
}

/** `inU` and `inV` are the rows of two rules, moved on to the functions of one mode. */
function weigh(out: usize, element: usize, frame: usize, inU: usize, inV: usize, isWide: bool): void {
  const value = load<f64>(inU, 8) * load<f64>(inV, 8);
  const alongU = load<f64>(inU + 8 * word(setOf(element, 0), COUNT), 8) * load<f64>(inV, 8);
  const alongV = load<f64>(inU, 8) * load<f64>(inV + 8 * word(setOf(element, 1), COUNT), 8);
  for (let k: usize = 0; k < 24; k += 8)
    store<f64>(out + k, load<f64>(frame + k, 48) * alongU - load<f64>(frame + k, 24) * alongV);
  if (!isWide) return;
  for (let k: usize = 0; k < 3; k++) {
    const p = frame + 8 * ((k + 1) % 3);
    const q = frame + 8 * ((k + 2) % 3);
    store<f64>(out + 8 * k, value * (load<f64>(p, 24) * load<f64>(q, 48) - load<f64>(q, 24) * load<f64>(p, 48)), 24);
  }
  store<f64>(out, value * load<f64>(frame, 72), 48);
}

function exchange(values: usize, weights: usize, coefficient: usize, bytes: usize, isEmitting: bool): void {
  for (let k: usize = 0; k < bytes; k += 8) {
    if (isEmitting) add(values + k, load<f64>(weights + k) * load<f64>(coefficient));
    else add(coefficient, load<f64>(weights + k) * load<f64>(values + k));
  }
}

export function interact(job: usize, index: usize, scratch: usize): void {
  const image = word(job, OWN);
  const room = open(image, scratch);
  const isCoarse = word(job, IS_COARSE) != 0;
  const isTabulated = word(image, TABLES) != 0;
  const width = word(job, WIDTH);
  const step = PLACE + 2 * width;
  const bunch = bunchOf(job, index);
  const isForced = (word(bunch, MARKS) & FEELS) != 0;
  if (isCoarse) addCoarseWork(job, bunch, room);
  for (let p: usize = 0; p < word(bunch, PARTNERS + 4); p++) {
    const partner = word(word(bunch, PARTNERS), 4 * p);
    const first = word(partner, STATIONS);
    const end = first + step * word(partner, SIZE);
    const hasForces = (word(partner, MARKS) & EXERTS) != 0;
    if (isCoarse && !isForced && !hasForces) continue;
    for (let s: usize = 0, x = word(bunch, STATIONS); s < word(bunch, SIZE); s++, x += step) {
      const fields = x + PLACE + width;
      if (isTabulated) {
        tabulated.addWork(fields, x, first, end, step, PLACE);
        if (isForced) tabulated.addWorkOnForce(fields, x, first, end, step, PLACE);
        if (hasForces) tabulated.addWorkOfForces(fields, x, first, end, step, PLACE);
      } else {
        if (!isCoarse) isotropic.addWork(fields, x, first, end, step, PLACE, room);
        if (isForced) isotropic.addWorkOnForce(fields, x, first, end, step, PLACE);
        if (hasForces) isotropic.addWorkOfForces(fields, x, first, end, step, PLACE);
      }
    }
  }
}
