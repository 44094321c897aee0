// Complex numbers to about 32 digits. Each part is a double and what that leaves over, after Dekker.

import type { Complex } from "./complex.js";

type Pair = readonly [high: number, low: number];
export type Twofold = readonly [re: Pair, im: Pair];

const SPLITTER = 2 ** 27 + 1;

function add([a, aLow]: Pair, [b, bLow]: Pair, sign: number = 1): Pair {
  const rough = a + sign * b;
  const taken = rough - a;
  const rest = a - (rough - taken) + (sign * b - taken) + aLow + sign * bLow;
  const high = rough + rest;
  return [high, rest - (high - rough)];
}

function multiply([a, aLow]: Pair, [b, bLow]: Pair): Pair {
  const [aTop, bTop] = [SPLITTER * a - (SPLITTER * a - a), SPLITTER * b - (SPLITTER * b - b)];
  const rest = aTop * bTop - a * b + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
  return [a * b, rest + a * bLow + aLow * b];
}

function divide(a: Pair, b: Pair): Pair {
  const rough = a[0] / b[0];
  return add([rough, 0], [add(a, multiply([rough, 0], b), -1)[0] / b[0], 0]);
}

export function widened([re, im]: Complex): Twofold {
  return [
    [re, 0],
    [im, 0],
  ];
}

/** a + sign b. */
export function plus(a: Twofold, b: Twofold, sign: 1 | -1 = 1): Twofold {
  return [add(a[0], b[0], sign), add(a[1], b[1], sign)];
}

export function times([a, b]: Twofold, [c, d]: Twofold): Twofold {
  return [add(multiply(a, c), multiply(b, d), -1), add(multiply(a, d), multiply(b, c))];
}

export function over(a: Twofold, [c, d]: Twofold): Twofold {
  const [[re, im], square] = [times(a, [c, [-d[0], -d[1]]]), add(multiply(c, c), multiply(d, d))];
  return [divide(re, square), divide(im, square)];
}
