import type { Probe } from "../../solution.js";
import { relative } from "../estimates.js";
import type { Gauge, Measure } from "./ladder.js";
import type { Element } from "./space.js";

/** Something that refinement tries to get right. Its errors are those of a `Measure`, relative to its own scale. */
export interface Goal extends Omit<Measure, "values"> {
  readonly gauge: Gauge;
  readonly scale: number;
  /** The element of the tip whose K this is. */
  readonly element?: Element;
  /** What was asked for, if this is not a K. */
  readonly probe?: Probe;
}

export function goalOf(gauge: Gauge, { error, tail, noise, rate }: Measure, scale: number): Goal {
  return {
    gauge,
    scale,
    rate,
    error: relative(error, scale),
    tail: relative(tail, scale),
    noise: relative(noise, scale),
  };
}

/** Adds an error that no refinement removes. */
export function withFloor(measure: Measure, floor: number): Measure {
  return { ...measure, error: measure.error + floor };
}
