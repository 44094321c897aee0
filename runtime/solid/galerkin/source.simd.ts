// The integral of a kernel over one element, for a target anywhere. Cells of (u, v) are halved until a Gauss rule suits
// each. Round a target on the element itself, Duffy's triangles cancel the 1 / R.

import { word } from "../../numerics/words.simd";
import { couple, differentiate, displace, setBlock } from "./kernel.simd";
import {
  BEST_RATE,
  CENTRE,
  combine,
  contract,
  COUNT,
  cutAt,
  DEGREE,
  distance,
  dot,
  FRAME,
  frameAt,
  IS_ROOTED,
  LENGTHS,
  measure,
  MOST_POINTS,
  padded,
  POWERS,
  RADIUS,
  ROW,
  RULES,
  setOf,
  SHAPE,
} from "./records.simd";
import * as tabulated from "./tabulated.simd";

export const EQUATIONS = 0;
export const DISPLACEMENT = 1;
export const GRADIENT = 2;
const HEAT_GRADIENT = 4;

/** A cell is halved if the target lies within this Bernstein ellipse. */
const LEAST_RATE: f64 = 2.2;
const NARROWEST: f64 = 1e-13;

let mode = 0;
let groups: usize = 0;
let bytes: usize = 0;
let isTabulated: bool = false;
/** The share of its distance at which a target seems to lie, for the sharpest part of the kernel. */
let bluntness: f64 = 1;
let element: usize = 0;
let target: usize = 0;
/** The natural logarithm of the accuracy. */
let digits: f64 = 0;
/** [count][point]: the node and the weight. */
let gauss: usize = 0;
let sums: usize = 0;
let blocks: usize = 0;
let lines: usize = 0;
let rules: usize = 0;
let frames: usize = 0;
let line: usize = 0;
let powers: usize = 0;

/** Returns the end of the room that it takes. */
export function prepare(scratch: usize, gaussRules: usize, folds: f64, hasTables: bool, blunt: f64): usize {
  isTabulated = hasTables;
  bluntness = blunt;
  gauss = gaussRules;
  digits = folds;
  frames = scratch;
  line = frames + 1024;
  powers = line + 1024;
  rules = powers + 1024;
  sums = rules + 65536;
  lines = sums + 131072;
  blocks = lines + 393216;
  mode = -1;
  return blocks + 1048576;
}

/** Chooses the kernel, with `rows` rows for each of n columns. Returns the bytes of a group. */
export function choose(kind: i32, n: usize, rows: usize, count: usize): usize {
  if (kind == mode && count == groups) return bytes;
  mode = kind;
  groups = count;
  bytes = padded(n * rows);
  setBlock(8 * rows, bytes, count);
  memory.fill(blocks, 0, MOST_POINTS * MOST_POINTS * groups * bytes);
  return bytes;
}

/** The points that a whole element needs along an axis, for any target that is `gap` from it. */
export function pointsBeyond(own: usize, axis: usize, gap: f64): usize {
  const reach = 1 + (2 * gap) / load<f64>(own + LENGTHS + 8 * axis);
  return pointsFor(own, axis, rateOf(reach), 0, 1, digits);
}

function rateOf(reach: f64): f64 {
  return reach + Math.sqrt(max(reach * reach - 1, 0));
}

function pointsFor(own: usize, axis: usize, rate: f64, low: f64, width: f64, folds: f64): usize {
  // Where the distance goes as u^2, a singular point is nearer in u than it seems.
  const isRooted = axis == 0 && low < width && word(word(own, SHAPE), IS_ROOTED) != 0;
  const height = (bluntness * (rate - 1 / rate)) / 2;
  const gain =
    Math.log(min(height + Math.sqrt(height * height + 1), load<f64>(own + BEST_RATE))) * (isRooted ? 0.7 : 1);
  const degree = f64(word(setOf(own, axis), DEGREE)) * (width == 1 ? 0.15 : 0.5 * Math.sqrt(width));
  return usize(min(Math.ceil((0.55 * folds) / gain + degree), f64(MOST_POINTS)));
}

/** The rule of a whole element. It has the exact moments of each function, however few its points. */
export function wholeRule(own: usize, axis: usize, count: usize): usize {
  return word(word(setOf(own, axis), RULES), 4 * count);
}

function writeRow(row: usize, axis: usize, t: f64, weight: f64): void {
  const set = setOf(element, axis);
  const terms = word(set, DEGREE) + 1;
  const length = padded(2 * word(set, COUNT));
  for (let k: usize = 0; k < terms; k++, weight *= t) store<f64>(powers + 8 * k, weight);
  store<f64>(row, t);
  combine(row + 8, false, length, word(set, POWERS), length, powers, 8, terms);
}

/** From `from` over a `width` of either sign. */
function ruleOver(axis: usize, from: f64, width: f64, count: usize): usize {
  const rule = rules + 32768 * axis;
  const step = word(setOf(element, axis), ROW);
  for (let q: usize = 0, at = gauss + 16 * MOST_POINTS * count; q < count; q++, at += 16)
    writeRow(rule + q * step, axis, from + width * load<f64>(at, 0), abs(width) * load<f64>(at, 8));
  return rule;
}

function lookUp(block: usize): void {
  if (mode == EQUATIONS) tabulated.couple(block, target, frames);
  else if (mode == DISPLACEMENT) tabulated.displace(block, target, frames);
  else if (mode == GRADIENT) tabulated.differentiate(block, target, frames);
  else tabulated.heat(block, target, frames, mode == HEAT_GRADIENT);
}

function addGrid(ruleU: usize, countU: usize, ruleV: usize, countV: usize): void {
  const rowU = word(setOf(element, 0), ROW);
  const rowV = word(setOf(element, 1), ROW);
  let block = blocks;
  for (let i: usize = 0; i < countU; i++) {
    const u = load<f64>(ruleU + i * rowU);
    cutAt(line, element, u);
    for (let j: usize = 0; j < countV; j++, block += groups * bytes) {
      frameAt(frames, line, element, load<f64>(ruleV + j * rowV));
      if (groups > 2) measure(frames, element, u);
      if (isTabulated) lookUp(block);
      else if (mode == EQUATIONS) couple(block, target, frames);
      else if (mode == GRADIENT) differentiate(block, target, frames);
      else displace(block, target, frames);
    }
  }
  contract(sums, element, blocks, lines, bytes, groups, ruleU, countU, ruleV, countV);
}

function place(frame: usize, u: f64, v: f64): void {
  cutAt(line, element, u);
  frameAt(frame, line, element, v);
}

/** The Bernstein radius of the target about the chord between two points of the element. */
function rateBetween(u0: f64, v0: f64, u1: f64, v1: f64): f64 {
  place(frames, u0, v0);
  place(frames + FRAME, u1, v1);
  const chord = distance(frames, frames + FRAME) + 1e-300;
  return rateOf(min((distance(frames, target) + distance(frames + FRAME, target)) / chord, 1e6));
}

function cover(u0: f64, u1: f64, v0: f64, v1: f64): void {
  // Two steps towards the cell's nearest point.
  let u = (u0 + u1) / 2;
  let v = (v0 + v1) / 2;
  for (let step = 0; step < 2; step++) {
    place(frames, u, v);
    const uu = dot(frames + 24, frames + 24) + 1e-300;
    const uv = dot(frames + 24, frames + 48);
    const vv = dot(frames + 48, frames + 48) + 1e-300;
    const alongU = dot(target, frames + 24) - dot(frames, frames + 24);
    const alongV = dot(target, frames + 48) - dot(frames, frames + 48);
    const free = (alongU * vv - alongV * uv) / (uu * vv - uv * uv * (1 - 1e-12) + 1e-300);
    const nextV = min(max(v + (alongV - uv * min(max(free, u0 - u), u1 - u)) / vv, v0), v1);
    u = min(max(u + (alongU - uv * (nextV - v)) / uu, u0 + 0.02 * (u1 - u0)), u1);
    v = nextV;
  }
  const rateU = rateBetween(u0, v, u1, v);
  const lengthU = distance(frames, frames + FRAME);
  const rateV = min(rateBetween(u, v0, u, v1), rateBetween(u1, v0, u1, v1));
  const lengthV = distance(frames, frames + FRAME);
  if (min(rateU, rateV) < LEAST_RATE && min(u1 - u0, v1 - v0) > NARROWEST) {
    // In a skewed cell both rates are low, and halving its length is what helps.
    if (rateV >= LEAST_RATE || (rateU < LEAST_RATE && lengthU > lengthV)) {
      cover(u0, (u0 + u1) / 2, v0, v1);
      cover((u0 + u1) / 2, u1, v0, v1);
    } else {
      cover(u0, u1, v0, (v0 + v1) / 2);
      cover(u0, u1, (v0 + v1) / 2, v1);
    }
    return;
  }
  // Under a kernel of 1 / R, a small cell holds a small share.
  const folds = mode == EQUATIONS && groups == 2 ? max(digits + 0.5 * Math.log((u1 - u0) * (v1 - v0)), 3) : digits;
  const countU = pointsFor(element, 0, max(rateU, LEAST_RATE), u0, u1 - u0, folds);
  const countV = pointsFor(element, 1, max(rateV, LEAST_RATE), v0, v1 - v0, folds);
  addGrid(
    u1 - u0 == 1 ? wholeRule(element, 0, countU) : ruleOver(0, u0, u1 - u0, countU),
    countU,
    v1 - v0 == 1 ? wholeRule(element, 1, countV) : ruleOver(1, v0, v1 - v0, countV),
    countV,
  );
}

/** The triangle from the target to the side that lies `reach` along an axis, and runs from there by `span` along the other. */
function addTriangle(axis: usize, from: f64, reach: f64, other: f64, span: f64): void {
  const a = target + 24 + 24 * axis;
  const b = target + 48 - 24 * axis;
  const ratio = reach / span / dot(b, b);
  const re = -ratio * dot(a, b);
  const square = ratio * (reach / span) * dot(a, a);
  const rate = rateOf(Math.sqrt(square) + Math.sqrt(max(square - 2 * re + 1, 0)));
  const across = pointsFor(element, 1 - axis, max(rate, 1.1), 1, min(abs(span), 0.99), digits - 1);
  const count = min(usize(0.25 * digits) + word(setOf(element, axis), DEGREE) / 2 + 1, MOST_POINTS);
  for (let q: usize = 0, at = gauss + 16 * MOST_POINTS * count; q < count; q++, at += 16) {
    const row = rules + 32768 * axis;
    writeRow(row, axis, from + reach * load<f64>(at, 0), abs(reach) * load<f64>(at, 8));
    const rule = ruleOver(1 - axis, other, span * load<f64>(at, 0), across);
    if (axis == 0) addGrid(row, 1, rule, across);
    else addGrid(rule, across, row, 1);
  }
}

/** A patch round the target, about square and short of the element's root, takes triangles. The rest is ordinary. */
function coverAbout(u: f64, v: f64): void {
  const speedU = Math.sqrt(dot(target + 24, target + 24));
  const speedV = Math.sqrt(dot(target + 48, target + 48));
  const half = min(speedU * min(0.7 * u, 1.5 * (1 - u)), 1.5 * speedV * min(v, 1 - v));
  const u0 = u - half / speedU;
  const u1 = min(u + half / speedU, 1);
  const v0 = max(v - half / speedV, 0);
  const v1 = min(v + half / speedV, 1);
  for (let corner = 0; corner < 4; corner++) {
    const du = (corner & 1 ? u1 : u0) - u;
    const dv = (corner & 2 ? v1 : v0) - v;
    addTriangle(0, u, du, v, dv);
    addTriangle(1, v, dv, u, du);
  }
  cover(0, u0, 0, 1);
  if (u1 < 1) cover(u1, 1, 0, 1);
  if (v0 > 0) cover(u0, u1, 0, v0);
  if (v1 < 1) cover(u0, u1, v1, 1);
}

/** Returns the address of the sums, [function][jump or force]. If the target is on the element, `u` is not negative. */
export function integrate(source: usize, frame: usize, u: f64, v: f64): usize {
  element = source;
  target = frame;
  memory.fill(sums, 0, word(setOf(source, 0), COUNT) * (groups > 2 ? 2 : 1) * bytes);
  const gap = distance(frame, source + CENTRE) - load<f64>(source + RADIUS);
  if (u >= 0) coverAbout(u, v);
  else if (gap < load<f64>(source + RADIUS)) cover(0, 1, 0, 1);
  else {
    const countU = pointsBeyond(source, 0, gap);
    const countV = pointsBeyond(source, 1, gap);
    addGrid(wholeRule(source, 0, countU), countU, wholeRule(source, 1, countV), countV);
  }
  return sums;
}
