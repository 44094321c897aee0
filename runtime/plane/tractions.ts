// Distributed loads as tractions on sides.
//
// The normal is always the side's right normal: outward on a boundary. On a crack the traction is the stress on that
// normal, which both faces share. In an infinite body the solver finds the disturbance of the remote state, so holes
// and cracks also carry the opposite of that state's traction.

import { evaluateAt } from "../formula.js";
import { girthAt } from "../geometry/axis.js";
import { type Curve, integralAlong, lengthOf, pointAt } from "../geometry/curve.js";
import { type Domain, isCrack, type Side } from "../geometry/domain.js";
import { dot, norm, type Point } from "../geometry/vector.js";
import { axisVector, tractionOf } from "../material/medium.js";
import { refuse } from "../notices.js";
import { total } from "../numerics/arrays.js";
import { type Formula, type Load, type Position, type Run, STATES } from "../plan.js";
import { axisOfName } from "./axes.js";
import { bearingPressure, bearingEnds } from "./bearing.js";
import { covers, edgesOf, sidesOf, targetName } from "./targets.js";

export type StateLoad = Extract<Load, { kind: "state" }>;

export interface Traction {
  readonly at: Position;
  readonly actsOn: (side: Side) => boolean;
  /** The only ones that it may act on. Absent for the remote state. */
  readonly parts?: readonly string[];
  /** Its components along the axes. Those left out are zero. */
  readonly value: (side: Side, point: Point, normal: Point) => readonly number[];
  /** What it is made of, for finding where it jumps or varies fast. */
  readonly formulas: readonly Formula[];
  /** Further parameters of a curve at which it has a kink. */
  readonly kinks?: (curve: Curve) => number[];
}

/** The sum of some states at a point, in the order of `STATES`. */
export function stateAt(states: readonly StateLoad[], point: Point): number[] {
  const sum = STATES.map(() => 0);
  for (const { component, value } of states) sum[STATES.indexOf(component)] += evaluateAt(value, point);
  return sum;
}

/** The states that act at infinity. */
export function remoteStates({ body, loads }: Run): StateLoad[] {
  if (body.shape.kind !== "infinite") return [];
  return loads.filter(
    (load): load is StateLoad => load.kind === "state" && load.on.some(({ part }) => part === body.name),
  );
}

/** For a solid of revolution, the circumference at which its girth is 1. */
export function thicknessOf({ body }: Run, { radius }: Domain): number | undefined {
  return radius === undefined ? body.thickness : 2 * Math.PI * radius;
}

/** The force per unit thickness. */
export function perThickness(force: readonly number[], run: Run, domain: Domain, at: Position): number[] {
  const thickness = thicknessOf(run, domain) ?? refuse("needs-thickness", at, run.body.name);
  return force.map((component) => component / thickness);
}

export function tractionsOf(run: Run, domain: Domain): Traction[] {
  const remote = remoteStates(run).map((load) =>
    stateTraction(
      load,
      () => true,
      () => -1,
    ),
  );
  const tractionsFor = (load: Load): Traction[] => {
    if ("point" in load) return [];
    if (load.kind === "heat") throw new Error("heat must be parted from the other loads first");
    const { at } = load;
    const on = load.on.filter(({ part }) => !(domain.isInfinite && part === run.body.name));
    if (on.length < load.on.length && load.kind !== "state") {
      refuse(
        "bad-target",
        at,
        `the infinite body ${run.body.name}`,
        "load it with a stress state, such as syy = 100 MPa",
      );
    }
    const sides = (load.kind === "state" || load.kind === "tension" ? sidesOf : edgesOf)(domain, on, at);
    const actsOn = (side: Side): boolean => covers(on, side);
    switch (load.kind) {
      case "state":
        // A crack relieves the state that the uncracked body has there.
        return [stateTraction(load, actsOn, (side) => (isCrack(side) ? -1 : 1))];
      case "tension":
        return [{ at, actsOn, formulas: [load.value], value: (_, p, n) => alongNormal(evaluateAt(load.value, p), n) }];
      case "traction":
        return [{ at, actsOn, formulas: load.value, value: (_, p) => load.value.map((part) => evaluateAt(part, p)) }];
      case "flux": {
        const direction = axisVector(axisOfName(load.component));
        return [
          { at, actsOn, formulas: [load.value], value: (_, p) => direction.map((x) => x * evaluateAt(load.value, p)) },
        ];
      }
      case "force": {
        const length = total(sides, ({ curve }) => (domain.axis ? sweptArea(domain, curve) : lengthOf(curve)));
        const even = perThickness(load.value, run, domain, at).map((component) => component / length);
        return [{ at, actsOn, formulas: [], value: () => even }];
      }
      case "bearing": {
        const [x, y] = perThickness(load.value, run, domain, at);
        if (norm([x, y]) === 0) return [];
        return on.map((target) => {
          const peak = bearingPressure(sidesOf(domain, [target], at), [x, y], targetName(target), at);
          return {
            at,
            actsOn: (side) => covers([target], side),
            formulas: [],
            value: (_side, _point, normal) => alongNormal(Math.min(dot(normal, peak), 0), normal),
            kinks: (curve) => bearingEnds(curve, peak),
          };
        });
      }
    }
  };
  const local = run.loads.flatMap((load) =>
    tractionsFor(load).map((traction) => ({ ...traction, parts: "on" in load ? load.on.map(({ part }) => part) : [] })),
  );
  return [...remote, ...local];
}

/** The area that a curve sweeps round the axis, per unit thickness. */
function sweptArea(domain: Domain, curve: Curve): number {
  return integralAlong(curve, (t) => girthAt(domain, pointAt(curve, t)));
}

function alongNormal(size: number, normal: Point): number[] {
  return [size * normal[0], size * normal[1], 0];
}

function stateTraction(load: StateLoad, actsOn: Traction["actsOn"], sign: (side: Side) => number): Traction {
  return {
    at: load.at,
    actsOn,
    formulas: [load.value],
    value: (side, point, normal) => tractionOf(stateAt([load], point), normal).map((t) => sign(side) * t),
  };
}
