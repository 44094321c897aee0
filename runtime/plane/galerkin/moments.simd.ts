// The inner loops of moments.ts, in AssemblyScript with 128-bit SIMD. The build compiles them to WebAssembly.
//
// Pointers are byte addresses. A rule is a block of doubles: its nodes, its modes and its integrals, as rules.ts describes
// them. `values` is [inner node][channel], and `moments` is [outer slot][channel][inner slot], with an even number
// `width` of inner slots. The last two of the `depth` channels are those of d theta.

export function firstFreeByte(): usize {
  return __heap_base;
}

/** Writes the channels of kernel.ts between one outer node and each inner node. */
export function evaluate(values: usize, depth: usize, node: usize, inner: usize, count: usize, shiftX: f64, shiftY: f64, perRadiusSquared: f64): void {
  const x = shiftX + load<f64>(node, 0);
  const y = shiftY + load<f64>(node, 8);
  for (const end = inner + 32 * count; inner < end; inner += 32, values += 8 * depth) {
    const dx = x - load<f64>(inner, 0);
    const dy = y - load<f64>(inner, 8);
    const square = dx * dx + dy * dy;
    // Nodes that rounding has merged have no weight to speak of.
    const inverse = square > 0 ? 1 / square : 0;
    store<f64>(values, square > 0 ? 0.5 * Math.log(square * perRadiusSquared) : 0);
    const cos = (dx * dx - dy * dy) * inverse;
    const sin = 2 * dx * dy * inverse;
    const last = values + 8 * (depth - 2);
    for (let at = values + 8, re = cos, im = sin; at < last; at += 16) {
      store<f64>(at, re, 0);
      store<f64>(at, im, 8);
      const next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
    store<f64>(last, (dx * load<f64>(node, 24) - dy * load<f64>(node, 16)) * inverse, 0);
    store<f64>(last, (dy * load<f64>(inner, 16) - dx * load<f64>(inner, 24)) * inverse, 8);
  }
}

/**
 * Integrates one channel of `values` against the inner weights, two slots at a time, and adds the result to `moments`
 * once for each outer slot. `slab` is the bytes of one outer slot in `moments`.
 */
export function contract(
  moments: usize,
  slab: usize,
  values: usize,
  depth: usize,
  outerWeights: usize,
  outerSlots: usize,
  innerWeights: usize,
  innerSlots: usize,
  stride: usize,
  count: usize,
): void {
  for (let slot: usize = 0; slot < innerSlots; slot += 2) {
    let sum = f64x2.splat(0);
    for (let j: usize = 0, value = values, weight = innerWeights + 8 * slot; j < count; j++, value += 8 * depth, weight += 8 * stride) {
      sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(value), v128.load(weight)));
    }
    for (let k: usize = 0, at = moments + 8 * slot; k < outerSlots; k++, at += slab) {
      v128.store(at, f64x2.add(v128.load(at), f64x2.mul(sum, v128.load64_splat(outerWeights + 8 * k))));
    }
  }
}
