// The inner loops of moments.ts, in AssemblyScript with 128-bit SIMD. The build compiles them to WebAssembly.
//
// Pointers are byte addresses. `moments` is [outer slot][channel][inner slot], and `values` is [inner node][channel]. Rules
// are as rules.ts describes them.

let moments: usize = 0;
let depth: usize = 0;
let width: usize = 0;
let channels: usize = 0;
let outerFrom: usize = 0;
let innerFrom: usize = 0;
let bothFrom: usize = 0;
let outerNodes: usize = 0;
let outerModes: usize = 0;
let outerIntegrals: usize = 0;
let outerSlots: usize = 0;
let innerNodes: usize = 0;
let innerModes: usize = 0;
let innerIntegrals: usize = 0;
let innerSlots: usize = 0;
let innerCount: usize = 0;
let values: usize = 0;

export function firstFreeByte(): usize {
  return __heap_base;
}

/** `moments` has room for `room` channels of `slots` inner slots each, of which the first `used` are worked out. */
export function setMoments(address: usize, room: usize, slots: usize, used: usize): void {
  moments = address;
  depth = room;
  width = slots;
  channels = used;
}

/** The marks of a `Layout`. */
export function setKinds(outer: usize, inner: usize, both: usize): void {
  outerFrom = outer;
  innerFrom = inner;
  bothFrom = both;
}

export function setOuter(nodes: usize, modes: usize, integrals: usize, slots: usize): void {
  outerNodes = nodes;
  outerModes = modes;
  outerIntegrals = integrals;
  outerSlots = slots;
}

export function setInner(
  nodes: usize,
  modes: usize,
  integrals: usize,
  slots: usize,
  count: usize,
  scratch: usize,
): void {
  innerNodes = nodes;
  innerModes = modes;
  innerIntegrals = integrals;
  innerSlots = slots;
  innerCount = count;
  values = scratch;
}

/** Adds the outer nodes first..last-1, whose anchor is `shift` from that of the inner nodes. */
export function integrate(first: usize, last: usize, shiftX: f64, shiftY: f64, perRadiusSquared: f64): void {
  for (let i = first; i < last; i++) {
    evaluate(outerNodes + 32 * i, shiftX, shiftY, perRadiusSquared);
    contract(i);
  }
}

/** Writes the channels of kernel.ts, and the two of d theta, between one outer node and each inner node to `values`. */
function evaluate(node: usize, shiftX: f64, shiftY: f64, perRadiusSquared: f64): void {
  const x = shiftX + load<f64>(node, 0);
  const y = shiftY + load<f64>(node, 8);
  for (let j: usize = 0; j < innerCount; j++) {
    const inner = innerNodes + 32 * j;
    const row = values + depth * 8 * j;
    const dx = x - load<f64>(inner, 0);
    const dy = y - load<f64>(inner, 8);
    const square = dx * dx + dy * dy;
    // Nodes that rounding has merged have no weight to speak of.
    const inverse = square > 0 ? 1 / square : 0;
    store<f64>(row, square > 0 ? 0.5 * Math.log(square * perRadiusSquared) : 0);
    const cos = (dx * dx - dy * dy) * inverse;
    const sin = 2 * dx * dy * inverse;
    const turning = row + 8 * (depth - 2);
    for (let at = row + 8, re = cos, im = sin; at < turning; at += 16) {
      store<f64>(at, re, 0);
      store<f64>(at, im, 8);
      const next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
    store<f64>(turning, (dx * load<f64>(node, 24) - dy * load<f64>(node, 16)) * inverse, 0);
    store<f64>(turning, (dy * load<f64>(inner, 16) - dx * load<f64>(inner, 24)) * inverse, 8);
  }
}

/**
 * Integrates `values` over the inner rule, and adds the sums with the weights of outer node i. It takes four slots of two
 * channels at a time, since each sum has to wait for its last addition.
 */
export function contract(i: usize): void {
  const valueStep = depth * 8;
  const weightStep = innerSlots * 8;
  const end = values + valueStep * innerCount;
  for (let c: usize = 0; c < channels; c++) {
    const innerWeights = c >= innerFrom ? innerIntegrals : innerModes;
    // The next channel goes with this one if it has the same inner weights.
    const more: usize = c + 1 < channels && c + 1 != innerFrom ? 1 : 0;
    for (let slot: usize = 0; slot < innerSlots; slot += 4) {
      let low = f64x2.splat(0);
      let high = low;
      let nextLow = low;
      let nextHigh = low;
      for (
        let value = values + 8 * c, weight = innerWeights + 8 * slot;
        value < end;
        value += valueStep, weight += weightStep
      ) {
        const factor = v128.load64_splat(value);
        const next = v128.load64_splat(value + 8 * more);
        const first = v128.load(weight);
        const second = v128.load(weight, 16);
        low = f64x2.add(low, f64x2.mul(factor, first));
        high = f64x2.add(high, f64x2.mul(factor, second));
        nextLow = f64x2.add(nextLow, f64x2.mul(next, first));
        nextHigh = f64x2.add(nextHigh, f64x2.mul(next, second));
      }
      for (let k: usize = 0; k <= more; k++) addSums(i, c + k, slot, k == 0 ? low : nextLow, k == 0 ? high : nextHigh);
    }
    c += more;
  }
}

/** Those of channel c and four inner slots, times the weights of outer node i. */
function addSums(i: usize, c: usize, slot: usize, low: v128, high: v128): void {
  const isOuterIntegral = c >= bothFrom || (c >= outerFrom && c < innerFrom);
  const first = (isOuterIntegral ? outerIntegrals : outerModes) + outerSlots * 8 * i;
  const end = first + 8 * outerSlots;
  const step = depth * width * 8;
  const left = innerSlots - slot;
  if (left == 1) low = f64x2.replace_lane(low, 1, 0);
  if (left == 3) high = f64x2.replace_lane(high, 1, 0);
  for (let weight = first, at = moments + 8 * (c * width + slot); weight < end; weight += 8, at += step) {
    const factor = v128.load64_splat(weight);
    v128.store(at, f64x2.add(v128.load(at), f64x2.mul(low, factor)));
    if (left > 2) v128.store(at, f64x2.add(v128.load(at, 16), f64x2.mul(high, factor)), 16);
  }
}
