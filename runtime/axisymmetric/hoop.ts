// Integrals round a ring, of which every kernel of a solid of revolution is made.
//
// A point at radius r sees the ring of radius r' at the distance R, with R^2 = d^2 + 2 r r' u. Here d is the distance in the
// meridian plane and u = 1 - cos(phi). Powers of u vanish where the ring is nearest, so its singular parts never cancel.

/** Beyond this d^2 / (2 r r'), the recurrences lose digits and the midpoint rule needs few points. */
const FAR = 4;
/** After a gap of this share of the mean, the next is gap^2 / (4 mean) to every digit, and no other counts. */
const LAST_GAP = 1e-4;
/** cosh(eta) for the nearest singularity phi = i eta at which n points on half the ring give every digit. */
const MIDPOINT_RULES = [3, 4, 5, 6, 8, 11].map((count) => ({
  reach: Math.cosh(38 / (2 * count - 3)),
  nodes: Float64Array.from({ length: count }, (_, j) => 1 - Math.cos((Math.PI * (j + 0.5)) / count)),
}));

/** Below this complement of their parameter, the series of K and E are quicker than the mean. */
const CLOSE = 0.05;
/** For the powers of it from the first on: the factor of the logarithm and the rest, in K and then in E. */
const SERIES = new Float64Array(4 * 13);
for (let n = 1, a = 1, d = 0; 4 * n <= SERIES.length; n++) {
  a *= ((2 * n - 1) / (2 * n)) ** 2;
  d += 1 / (n * (2 * n - 1));
  const e = (a * 2 * n) / (2 * n - 1);
  SERIES.set([a, -a * d, e, e * (1 / (2 * n * (2 * n - 1)) - d)], 4 * n - 4);
}

/** How a point sees a ring. */
export class RingSight {
  /** The point less the source, in the meridian plane. */
  dx = 0;
  dy = 0;
  /** The radii of the point and of the source. */
  r = 0;
  r0 = 0;
  /** Near the ring each integral is A ln d + B with smooth A and B, and there this is added to ln d. */
  logShift = 0;
}

/** p, q and s are the integrals over phi of u^k / R, u^k / R^3 and u^k / R^5. */
export class Hoop {
  p0 = 0;
  p1 = 0;
  p2 = 0;
  q0 = 0;
  q1 = 0;
  q2 = 0;
  s0 = 0;
  s1 = 0;
  s2 = 0;
  s3 = 0;
  /** d^2 and 2 r r'. The methods pass numbers in fields, since V8 allocates those of a call that it does not inline. */
  private square = 0;
  private b = 0;
  /** The complete elliptic integrals that were found last, and 1 less their parameter. */
  private K = 0;
  private E = 0;
  private complement = 0;

  /** Only a gradient needs s. */
  evaluate(sight: RingSight, withS: boolean): void {
    const { dx, dy, r, r0 } = sight;
    const square = (this.square = dx * dx + dy * dy);
    const b = (this.b = 2 * r * r0);
    if (square > FAR * b) {
      this.sum(withS);
      return;
    }
    const widest = square + 2 * b;
    const root = Math.sqrt(widest);
    const complement = square / widest;
    this.complement = complement;
    if (complement < CLOSE) this.bySeries(sight);
    else this.byMeans(sight);
    const { K, E } = this;

    // d^2 times a moment, plus b times the next, is the moment of R^2 times as much.
    const perB = 1 / b;
    const cubic = (4 / 3) * (2 * (1 + complement) * E - complement * K);
    const first = 4 * root * E;
    this.p0 = (4 * K) / root;
    this.p1 = (first - square * this.p0) * perB;
    this.p2 = ((root * widest * cubic - square * first) * perB - square * this.p1) * perB;
    this.q0 = (4 * E) / (root * square);
    this.q1 = (this.p0 - square * this.q0) * perB;
    this.q2 = (this.p1 - square * this.q1) * perB;
    if (!withS) return;
    this.s0 = cubic / (root * square * square);
    this.s1 = (this.q0 - square * this.s0) * perB;
    this.s2 = (this.q1 - square * this.s1) * perB;
    this.s3 = (this.q2 - square * this.s2) * perB;
  }

  /**
   * With m the complement and L = ln(4 / sqrt(m)), K is the sum of a_n m^n (L - d_n), and E is 1 plus the like. Here
   * a_n is the square of (1/2)(3/4)...((2n - 1) / 2n), and d_n is the sum of 1 / (k (2k - 1)) up to n.
   */
  private bySeries({ logShift }: RingSight): void {
    const m = this.complement;
    let logK = 1;
    let restK = 0;
    let logE = 0;
    let restE = 1;
    for (let at = 0, power = m; power > 1e-17; at += 4, power *= m) {
      logK += SERIES[at] * power;
      restK += SERIES[at + 1] * power;
      logE += SERIES[at + 2] * power;
      restE += SERIES[at + 3] * power;
    }
    const L = 2 * Math.LN2 - 0.5 * Math.log(m) - logShift;
    this.K = logK * L + restK;
    this.E = logE * L + restE;
  }

  /** The factors of the logarithm in K and E are made of the same integrals of the complement. */
  private byMeans({ logShift }: RingSight): void {
    const { complement } = this;
    let K = 0;
    let E = 0;
    if (logShift !== 0) {
      this.complement = 1 - complement;
      this.elliptic();
      K = (-2 / Math.PI) * logShift * this.K;
      E = (-2 / Math.PI) * logShift * (this.K - this.E);
      this.complement = complement;
    }
    this.elliptic();
    this.K += K;
    this.E += E;
  }

  /** By the arithmetic-geometric mean. */
  private elliptic(): void {
    let b = Math.sqrt(this.complement);
    let gap = (1 - b) / 2;
    let a = 1 - gap;
    let power = 1;
    let share = (1 + this.complement) / 2 - gap * gap;
    while (gap > LAST_GAP * a) {
      b = Math.sqrt((a + gap) * b);
      gap = (a - b) / 2;
      a -= gap;
      power *= 2;
      share -= power * gap * gap;
    }
    gap *= gap / (4 * a);
    a -= gap;
    share -= 2 * power * gap * gap;
    this.K = Math.PI / (2 * a);
    this.E = this.K * share;
  }

  private sum(withS: boolean): void {
    const { square, b } = this;
    let k = 0;
    while (k < MIDPOINT_RULES.length - 1 && square + b < b * MIDPOINT_RULES[k].reach) k++;
    const { nodes } = MIDPOINT_RULES[k];
    const weight = (2 * Math.PI) / nodes.length;
    this.p0 = this.p1 = this.p2 = this.q0 = this.q1 = this.q2 = this.s0 = this.s1 = this.s2 = this.s3 = 0;
    for (let j = 0; j < nodes.length; j++) {
      const u = nodes[j];
      const inverse = 1 / (square + b * u);
      const p = weight * Math.sqrt(inverse);
      const q = p * inverse;
      this.p0 += p;
      this.p1 += p * u;
      this.p2 += p * u * u;
      this.q0 += q;
      this.q1 += q * u;
      this.q2 += q * u * u;
      if (!withS) continue;
      const s = q * inverse;
      this.s0 += s;
      this.s1 += s * u;
      this.s2 += s * u * u;
      this.s3 += s * u * u * u;
    }
  }
}
