// One growth from start to stop, with steps that keep to an accuracy.

import { crackLength, type Domain, type Tip } from "../geometry/domain.js";
import { refuse } from "../notices.js";
import { clamp, largest, smallest, total } from "../numerics/arrays.js";
import type { Run } from "../plan.js";
import { forwardOf, type Obstacle, roomAround } from "./ahead.js";
import { type Course, NODES } from "./course.js";
import type { Kinetics, State } from "./kinetics.js";
import { goalOf, land, THINNEST } from "./landing.js";
import type { Loading } from "./loading.js";
import { clearAdvance } from "./loads-ahead.js";
import type { Growth, Stop } from "./plan.js";
import { apart, drivesThrough, type Front, frontsOf, type Station } from "./stations.js";
import { reachOf, takeStep } from "./step.js";
import { extensionOf, FINEST, nameOf, reversalsOf, type Trail, withExtension, withPiece } from "./trail.js";

export interface Effort {
  /** The error allowed in each step. */
  readonly accuracy: number;
  /** A tip has all but arrived when what is left of its path and of the life is within this share. */
  readonly nearness: number;
  readonly steepness: number;
  /** A fixed advance of the fastest tip. */
  readonly step?: number;
  /** About how far the fastest tip will go, and the most that a step may cover of that if the tip kinks and it is not far. */
  readonly span: number;
  readonly ofSpan: number;
  /** Set if a toughness will end the growth before any tip can arrive at an edge. */
  readonly breaks: boolean;
}

export interface Grown {
  readonly stations: readonly Station[];
  /** Of those: the final state, or at a boundary the last before it. */
  readonly last: Station;
  readonly stop: Stop;
  readonly state: State;
  readonly trails: readonly Trail[];
  readonly arrivals: ReadonlyMap<number, Obstacle>;
  /** The sums of the steps' own estimates: of the path's error, and of that in cycles. */
  readonly pathError: number;
  readonly cyclesError: number;
  /** The relative error of K, as far as the method knows it. */
  readonly intensityError: number;
  /** How far the final K is from that which the stop was found with. */
  readonly stopMisfit: number;
}

const MOST_STEPS = 3000;
const MOST_REVERSALS = 4;
/** After a kink, a path bends on the scale of its own length. That is the scale of the steps if the room is this many times larger. */
const BRIEF = 30;
/** Without a greatest extension, cracks that have grown by this factor are taken to have no stop. */
const ENDLESS = 1e9;

export class March {
  private readonly course: Course;
  private readonly stations: Station[];
  /** The longest that each tip's next step may be, for what is known of the path so far. */
  private limits: number[];
  /** The same for the whole growth. */
  private readonly caps: readonly number[];
  /** How many tries at the present step have failed. */
  private failures = 0;
  private pathError = 0;
  private cyclesError = 0;
  private stopMisfit = 0;

  constructor(
    private readonly problem: Run,
    private readonly growth: Growth,
    domain: Domain,
    tips: readonly Tip[],
    loading: Loading,
    kinetics: Kinetics,
    private readonly effort: Effort,
  ) {
    const { accuracy, step = Infinity } = effort;
    const trails = tips.map((tip): Trail => {
      const [x, y] = forwardOf(domain, tip);
      return {
        crack: tip.crack,
        end: tip.end,
        origin: domain.vertices[tip.vertex],
        heading: Math.atan2(y, x),
        pieces: [],
      };
    });
    const rooms = new Map(trails.map(({ origin }, k) => [origin, roomAround(domain, tips[k])]));
    const roomOf = ({ trail, obstacle, length }: Front): number =>
      Math.min((rooms.get(trail.origin) ?? 0) + extensionOf(trail), obstacle?.distance ?? Infinity, length);
    this.course = {
      loading,
      kinetics,
      accuracy,
      start: total(new Set(tips.map(({ crack }) => crack)), (crack) => crackLength(domain, crack)),
      least: (front) => Math.min(0.3 * accuracy * roomOf(front), step / 4),
      steepness: effort.steepness,
      hasToughness: problem.body.material.toughness !== undefined,
      isStraight: growth.direction === "straight",
    };
    const first = this.solved(trails, kinetics.start(tips.length));
    this.caps = first.fronts.map((front) => {
      if (Math.abs(front.angle) <= accuracy || BRIEF * effort.span >= roomOf(front)) return Infinity;
      rooms.set(front.trail.origin, Math.max(BRIEF * effort.span, (10 * FINEST * front.length) / accuracy));
      return Math.max(effort.ofSpan * effort.span, 30 * FINEST * front.length);
    });
    const drives = first.fronts.map(({ drive }) => drive);
    this.stations = [{ ...first, state: kinetics.advance(first.state, () => drives, 0) }];
    // Nothing judges the first step. After a kink the path is not smooth, so its error is of the first order.
    this.limits = first.fronts.map(
      (front) => roomOf(front) * Math.min(Math.sqrt(accuracy), (5 * accuracy) / Math.abs(front.angle)),
    );
  }

  /** `onStep` hears of each station, and their count. */
  run(onStep?: (station: Station, count: number) => void): Grown {
    for (let tries = 0; !this.base.state.stop; tries++) {
      if (this.growth.maxExtension === undefined && this.base.total > ENDLESS * this.course.start)
        refuse("endless-growth", this.growth.at);
      if (tries > MOST_STEPS) refuse("too-many-steps", this.growth.at, MOST_STEPS);
      if (this.hasArrived()) {
        const { state, trails, arrivals, error } = land(this.base, this.course.kinetics);
        if (arrivals.size > 0) {
          this.pathError += error;
          return this.ending("boundary", state, trails, arrivals);
        }
        if (state.stop) return this.stopped(state, trails);
      }
      onStep?.(this.base, this.stations.length);
      this.step();
      this.refuseZigzag();
    }
    const { state, fronts } = this.base;
    return this.stopped(
      state,
      fronts.map(({ trail }) => trail),
    );
  }

  private get base(): Station {
    return this.stations[this.stations.length - 1];
  }

  private solved(trails: readonly Trail[], state: State): Station {
    const { domain, readings, idle } = this.course.loading.read(trails);
    return {
      total: total(state.extensions, Number),
      domain,
      fronts: frontsOf(domain, trails, readings, this.course.kinetics),
      state,
      idle,
    };
  }

  /** Whether a tip is so near to something that what is left of its path and of the life is within the tolerance. */
  private hasArrived(): boolean {
    const { fronts, state } = this.base;
    const { nearness, breaks } = this.effort;
    const before = this.stations.at(-2)?.fronts;
    return fronts.some((front, tip) => {
      const { obstacle, length, rate, peak } = front;
      if (!obstacle || rate === 0) return false;
      if (obstacle.distance <= THINNEST * length) return true;
      // A falling K may yet stop it, and a toughness would be reached first.
      if (breaks || peak < (before?.[tip].peak ?? 0) || obstacle.distance > nearness * state.extensions[tip])
        return false;
      const gap = goalOf(this.base, front)?.distance ?? Infinity;
      const isBrief = this.growth.kind === "static" || gap / rate <= 0.1 * nearness * state.cycles;
      return isBrief && gap <= nearness * state.extensions[tip];
    });
  }

  private step(): void {
    const { base, course, effort } = this;
    const { extensions } = base.state;
    const aim = this.aim();
    const advances = aim.map((to, tip) => to - extensions[tip]);
    const isShortest = base.fronts.every((front, tip) => advances[tip] <= 4 * course.least(front));
    const outcome = takeStep(course, this.stations, aim, isShortest || effort.step !== undefined);
    const factor =
      typeof outcome === "number"
        ? outcome
        : clamp(0.9 / Math.sqrt(outcome.excess), 0.5, this.stations.length < 6 ? 2.5 : 1.6);
    // The tips that had the most of their limit set the pace. The limits of the others grow no further ahead of it.
    const used = largest(advances.keys(), (tip) => advances[tip] / this.limits[tip]);
    this.limits = this.limits.map((limit, tip) =>
      factor < 1 ? factor * used * limit : Math.max(factor * advances[tip], used * limit),
    );
    this.failures = typeof outcome === "number" ? this.failures + 1 : 0;
    if (typeof outcome === "number") return;
    this.pathError += outcome.pathError;
    this.cyclesError += outcome.rateError * (outcome.station.state.cycles - base.state.cycles);
    this.stations.push(outcome.station);
  }

  /** Anisotropy can leave a rule no steady direction. The tip then swings to and fro, however short the steps. */
  private refuseZigzag(): void {
    const { growth, course, base } = this;
    if (this.problem.body.material.kind === "isotropic") return;
    const trail = base.fronts.find(
      (front) => reversalsOf(front.trail, 8 * course.least(front)) > MOST_REVERSALS,
    )?.trail;
    if (trail) refuse("zigzag", growth.at, nameOf(trail), growth.direction);
  }

  /** The extensions after the longest step that every tip allows, shared out by the rates in its middle. */
  private aim(): number[] {
    const { base, course, effort } = this;
    const { extensions } = base.state;
    const { maxExtension = Infinity } = this.growth;
    const longest = base.fronts.map((front, tip) => {
      const { length } = front;
      const chosen = Math.min(
        Math.max(Math.min(this.limits[tip], this.caps[tip]), 2 * course.least(front)),
        4 * effort.accuracy ** (1 / 3) * length,
      );
      const fixed = effort.step && effort.step / 2 ** this.failures;
      const left = maxExtension - extensions[tip];
      const free = Math.min(fixed ?? chosen, reachOf(front), 2 * left);
      const most = clearAdvance(this.problem, base.domain, front, free, effort.accuracy);
      // Two halves are better than a whole step and a sliver.
      return left <= 1.001 * most
        ? left * (1 + 1e-9)
        : left < 1.5 * most && most === free && effort.step === undefined
          ? left / 2
          : most;
    });
    const sharedBy = (rates: readonly number[]): number[] => {
      const time = smallest(rates.keys(), (tip) => longest[tip] / rates[tip]);
      return rates.map((rate) => rate * time);
    };
    const first = sharedBy(base.fronts.map(({ rate }) => rate));
    const midway = course.kinetics.rates(
      drivesThrough(this.stations.slice(-3), course.start)(base.total + total(first, Number) / 2),
    );
    const advances = midway.some((rate) => rate > 0) ? sharedBy(midway) : first;
    return extensions.map((from, tip) => from + advances[tip]);
  }

  /** The last station is drawn a little past the stop, or short of it. */
  private stopped(state: State, near: readonly Trail[]): Grown {
    const trails = near.map((trail, tip) => {
      const front = this.base.fronts[tip];
      const extension = state.extensions[tip];
      const least = trail.pieces.length > 1 ? this.course.least(front) : FINEST * front.length;
      const isUndrawn = trail.pieces.length === 0 && extension > least;
      return isUndrawn
        ? withPiece(trail, { kink: front.angle, turn: 0, length: extension })
        : withExtension(trail, extension, least);
    });
    this.pathError += largest(trails.entries(), ([tip, trail]) => Math.abs(extensionOf(trail) - state.extensions[tip]));
    const isThere = this.base.fronts.every(
      ({ trail, length }, tip) => Math.abs(extensionOf(trail) - extensionOf(trails[tip])) <= 1e-8 * length,
    );
    const final = isThere
      ? { ...this.base, state, fronts: this.base.fronts.map((front, tip) => ({ ...front, trail: trails[tip] })) }
      : this.solved(trails, state);
    if (!isThere) {
      const drives = drivesThrough(this.stations.slice(-NODES), this.course.start)(final.total);
      const { factors } = this.course.kinetics;
      this.stopMisfit = largest(final.fronts.entries(), ([tip, { drive }]) => apart(drive, drives[tip], factors));
    }
    if (this.base.state.stop) this.stations.pop();
    this.stations.push(final);
    return this.ending(state.stop ?? "arrest", state, trails, new Map());
  }

  private ending(stop: Stop, state: State, trails: readonly Trail[], arrivals: Grown["arrivals"]): Grown {
    const { stations, pathError, cyclesError } = this;
    return {
      stations,
      last: this.base,
      stop,
      state,
      trails,
      arrivals,
      pathError,
      cyclesError,
      stopMisfit: this.stopMisfit,
      intensityError: this.course.loading.error,
    };
  }
}
