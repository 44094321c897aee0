export type Complex = readonly [re: number, im: number];

export function sum(a: Complex, b: Complex): Complex {
  return [a[0] + b[0], a[1] + b[1]];
}

export function difference(a: Complex, b: Complex): Complex {
  return [a[0] - b[0], a[1] - b[1]];
}

export function times(a: Complex, b: Complex): Complex {
  return [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
}

export function over(a: Complex, b: Complex): Complex {
  const square = b[0] * b[0] + b[1] * b[1];
  return [(a[0] * b[0] + a[1] * b[1]) / square, (a[1] * b[0] - a[0] * b[1]) / square];
}

/** The principal n-th root. */
export function root(a: Complex, n: number): Complex {
  const radius = (a[0] * a[0] + a[1] * a[1]) ** (0.5 / n);
  const angle = Math.atan2(a[1], a[0]) / n;
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** ln(1 + a), accurate for small a. */
export function log1p(a: Complex): Complex {
  return [Math.log1p(Math.max(a[0] * (2 + a[0]) + a[1] * a[1], -1)) / 2, Math.atan2(a[1], 1 + a[0])];
}
