// Solves the load cases of a growing crack, and reads each tip from them.

import type { Domain, Tip } from "../geometry/domain.js";
import { largest, leastBy } from "../numerics/arrays.js";
import type { Run } from "../plan.js";
import type { Follower } from "../solution.js";
import { tipIn } from "./ahead.js";
import type { Modes, TipLaw } from "./apex.js";
import { casesOf, hasContact, hasSteady, loadCase } from "./load-cases.js";
import { type Line, type Reading, readingOf } from "./reading.js";
import { nameOf, type Trail, withTrails } from "./trail.js";

export interface IdleTip {
  readonly name: string;
  readonly peak: number;
}

/** A K below this share of the tolerance, on the scale of the largest, is taken to be zero. */
const NOISE = 0.03;

export class Loading {
  /** How many systems it has solved. */
  solves = 0;
  /** The worst error of K that the method has told of. */
  error = 0;
  private readonly cases: readonly { run: Run; cyclic: number; follow: Follower }[];
  private readonly isLinear: boolean;
  private readonly hasSteady: boolean;

  constructor(
    private readonly run: Run,
    private readonly law: TipLaw,
    private readonly factors: readonly [number, number],
    newFollower: () => Follower,
  ) {
    this.cases = casesOf(run, factors).map(([cyclic, steady]) => ({
      run: loadCase(run, cyclic, steady),
      cyclic,
      follow: newFollower(),
    }));
    this.isLinear = !hasContact(run);
    this.hasSteady = hasSteady(run);
  }

  read(trails: readonly Trail[]): { domain: Domain; readings: Reading[]; idle?: IdleTip } {
    const solved = this.cases.map(({ run, follow }) => follow(withTrails(run, trails)));
    this.solves += solved.length;
    const error = largest(solved, (each) => each.error);
    this.error = Math.max(this.error, error);
    const scale = largest(solved, (each) => each.scale) * (this.isLinear ? largest(this.factors, Math.abs) : 1);
    const noise = Math.max(NOISE * this.run.solve.tolerance, error / 10) * scale;
    const [{ domain }] = solved;
    const readAt = (tip: Tip, isFresh: boolean): Reading => {
      const canTouch = this.run.cracks.some(({ name, contact }) => contact && name === tip.crack);
      const setting = {
        apex: this.law(domain, tip),
        noise,
        canTouch,
        isFresh,
        isLinear: this.isLinear,
        hasSteady: this.hasSteady,
      };
      return readingOf(this.lines(solved.map(({ tips }) => tips.get(tip.name) ?? [0, 0, 0])), setting);
    };
    const growing = new Set(trails.map(nameOf));
    const idle = domain.tips.flatMap((tip) =>
      growing.has(tip.name) ? [] : [{ name: tip.name, peak: readAt(tip, false).peak }],
    );
    const readings = trails.map((trail) => readAt(tipIn(domain, trail), trail.pieces.length === 0));
    return { domain, readings, idle: leastBy(idle, ({ peak }) => -peak) };
  }

  /** For the two ends of the load's range. */
  private lines(solved: readonly Modes[]): Line[] {
    const none = solved[0].map(() => 0);
    const [low, high] = this.factors;
    return [high, low].map((factor) => {
      if (this.isLinear) return { factor, cyclic: solved[0], steady: solved.at(1) ?? none };
      if (!this.hasSteady || low === high) {
        const k = Math.max(
          this.cases.findIndex(({ cyclic }) => cyclic * factor > 0),
          0,
        );
        return { factor, cyclic: solved[k].map((K) => K / this.cases[k].cyclic), steady: none };
      }
      const cyclic = solved[0].map((K, mode) => (K - solved[1][mode]) / (high - low));
      return { factor, cyclic, steady: solved[0].map((K, mode) => K - high * cyclic[mode]) };
    });
  }
}
