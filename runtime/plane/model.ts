// A plane run as any method sees it: checked geometry, with loads and supports attached to its sides.

import { checkRevolvable, offAxis } from "../axisymmetric/limits.js";
import { buildDomain, nearMisses } from "../geometry/build-domain.js";
import { pointAt, velocityAt } from "../geometry/curve.js";
import { type Domain, isCrack, nameOf, type Side, subdivided } from "../geometry/domain.js";
import { type Foot, locate } from "../geometry/locate.js";
import { right, unit } from "../geometry/vector.js";
import { type Wedge, wedgesOf } from "../geometry/wedges.js";
import { type Axis, constitutionOf, type Medium, padded } from "../material/medium.js";
import { conductorOf, heatedAxes, thermalStateOf } from "../material/thermal.js";
import { notice, type Notice, refuse } from "../notices.js";
import { addScaled, largest } from "../numerics/arrays.js";
import type { Run } from "../plan.js";
import { axesOf, axisOfPhysics } from "./axes.js";
import { balance, type Balance } from "./balance.js";
import { parted } from "./heat/conduction.js";
import { type Heat, heatOf, heatWarnings } from "./heat/heat.js";
import { checkMeetings, neededPins } from "./meetings.js";
import { checkEquilibrium } from "./remote.js";
import { Agreement, edgeSupports, type Restraint, restraintsOn } from "./restraints.js";
import { breaksOf, type Panel, panelsOf, type Varying } from "./sampling.js";
import { scaledRun } from "./scaling.js";
import { type Pin, type PointForce, pointLoadsOf, refuseOnCrack } from "./spots.js";
import { covers, PartIndex } from "./targets.js";
import { remoteStates, stateAt, type StateLoad, type Traction, tractionsOf } from "./tractions.js";

export interface LoadedSide {
  readonly side: Side;
  /** The traction at t, on the normal at `facing`, with the signs of tractions.ts. Absent if the side has no load. */
  readonly traction?: (t: number, facing?: number) => number[];
  /** The states that act on it alone. */
  readonly states: readonly StateLoad[];
  /** In independent directions. */
  readonly restraints: readonly Restraint[];
  readonly panels: readonly Panel[];
  /** The potentials that do not jump across it. */
  readonly continuous: readonly Axis[];
  /** Whether the side is straight and its loads and supports do not vary along it. */
  readonly isUniform: boolean;
  /** Present on a crack whose faces may touch. */
  readonly friction?: number;
}

export interface Model {
  /** In the medium's units, and without its heat. */
  readonly run: Run;
  readonly medium: Medium;
  /** With a vertex wherever a load or support jumps, kinks or acts at a point. */
  readonly domain: Domain;
  readonly wedges: readonly (readonly Wedge[])[];
  readonly sides: ReadonlyMap<Side, LoadedSide>;
  readonly remote: readonly StateLoad[];
  /** The loads at points, and the reactions of pins. */
  readonly forces: readonly PointForce[];
  readonly pins: readonly Pin[];
  readonly balance: Balance;
  /** Absent where the temperature is zero throughout. */
  readonly heat?: Heat;
  /** The size of the stresses that the loads can be expected to cause. */
  readonly nominalStress: number;
  readonly warnings: readonly Notice[];
}

/** A run's loads and supports, before the domain has vertices where they break. */
interface Actions {
  readonly run: Run;
  readonly medium: Medium;
  readonly remote: readonly StateLoad[];
  readonly tractions: readonly Traction[];
  readonly supports: readonly Restraint[];
}

export function buildModel(stated: Run): Model {
  const { body, analysis } = stated;
  if (analysis === "axisymmetric") checkRevolvable(stated);
  const { mechanical, conduction } = parted(stated);
  const constitution = constitutionOf(body, analysis);
  const state = conduction && thermalStateOf(body, analysis, constitution);
  const medium = { ...constitution, axes: axesOf(mechanical, constitution, state && heatedAxes(state)) };
  const run = scaledRun(mechanical, medium);
  const drawn = buildDomain(run);
  const actions = actionsOn(drawn, drawn.axis ? offAxis(run, drawn) : run, medium);
  const flows = conduction && actionsOn(drawn, conduction, conductorOf(body, analysis));
  const domain = withBreaks(drawn, flows ? [actions, flows] : [actions]);
  const wedges = wedgesOf(domain);
  const heat = flows && state && heatOf(flows.run, () => modelOn(domain, wedges, flows), state);
  const model = modelOn(domain, wedges, actions, heat);
  return { ...model, warnings: [...nearMisses(drawn, run), ...model.warnings, ...heatWarnings(model)] };
}

function actionsOn(drawn: Domain, run: Run, medium: Medium): Actions {
  const remote = remoteStates(run);
  checkEquilibrium(remote, drawn, run);
  return { run, medium, remote, tractions: tractionsOf(run, drawn), supports: edgeSupports(run, drawn, medium.axes) };
}

function modelOn(domain: Domain, wedges: Model["wedges"], actions: Actions, heat?: Heat): Model {
  const { run, medium, remote, tractions, supports } = actions;
  const { axes } = medium;
  const agreement = new Agreement(supports, domain.sides);
  const loaded = loadedSidesOf(domain, actions, agreement);
  const sides = new Map(loaded.map((entry) => [entry.side, entry]));
  const supported = { run, medium, domain, wedges, sides };
  checkMeetings(supported, agreement);

  const applied = pointLoadsOf(run, domain);
  const pins = neededPins(supported, agreement);
  const statics = balance({ domain, axes, sides: loaded, forces: applied, pins }, run);
  const reactions = pins.map((pin, k) => ({ ...pin, force: pin.direction.map((x) => x * statics.reactions[k]) }));
  const forces = [...applied, ...reactions].filter(({ force }) => force.some((component) => component !== 0));
  for (const { vertex, point, at } of forces) {
    if (vertex !== undefined && wedges[vertex].length > 1) refuseOnCrack(point, at, run);
  }

  const nominalStress = Math.max(
    largest(loaded, peakTraction),
    largest(stateAt(remote, domain.center), (value) => Math.abs(value) || 0),
    largest(forces, ({ force }) => largest(force, Math.abs)) / domain.size,
    (agreement.scale * medium.modulus) / domain.size,
    heat ? heat.nominalTemperature * largest(heat.state, Math.abs) : 0,
  );
  checkMagnitudes(actions, nominalStress);
  const warnings = idleLoads(tractions, loaded, axes.length);
  if (nominalStress === 0 && !heat && remote.every(({ value }) => value === 0))
    warnings.push(notice("warning", "no-load", run.at));
  if (domain.axis && domain.isInfinite && agreement.scale > 0 && statics.held.length > 0)
    warnings.push(notice("warning", "floating-support", supports[0].at));
  return { run, medium, domain, wedges, sides, remote, forces, pins, balance: statics, heat, nominalStress, warnings };
}

function loadedSidesOf(domain: Domain, actions: Actions, agreement: Agreement): LoadedSide[] {
  const { run, medium, tractions, supports } = actions;
  const permeable = new Map(run.cracks.map(({ name, permeable: fields = [] }) => [name, fields.map(axisOfPhysics)]));
  for (const { name, conducting } of medium.isConductor ? run.cracks : []) permeable.set(name, conducting ? [2] : []);
  const states = new PartIndex(
    run.loads.filter((load) => load.kind === "state"),
    ({ on }) => on.map(({ part }) => part),
  );
  const frictions = new Map(run.cracks.map(({ name, contact }) => [name, contact?.friction]));
  const index = new PartIndex(tractions, ({ parts }) => parts);
  const accuracy = { tolerance: run.solve.tolerance, precision: domain.precision, units: run.units };
  return domain.sides.map((side): LoadedSide => {
    const own = index.of(side.figure.name);
    const varying = varyingOn(side, own, supports);
    return {
      side,
      panels: panelsOf(side.curve, varying, isCrack(side), accuracy),
      traction: tractionOn(side, own),
      states: states.of(side.figure.name).filter(({ on }) => covers(on, side)),
      restraints: restraintsOn(side, supports, agreement),
      continuous: isCrack(side) ? (permeable.get(side.figure.name) ?? []) : [],
      isUniform: side.curve.kind === "line" && varying.every(({ formula }) => typeof formula === "number"),
      friction: isCrack(side) ? frictions.get(side.figure.name) : undefined,
    };
  });
}

function checkMagnitudes({ run, medium }: Actions, nominalStress: number): void {
  const isExtreme = (stress: number): boolean => !(stress > 1e-30 && stress < 1e30);
  if (isExtreme(medium.modulus)) refuse("extreme", run.body.at, "the stiffness of the material");
  // Heat, and steady loads when they are solved alone, may touch the crack with only the far tail of a peak.
  const isApart = medium.isConductor ?? run.loads.every(({ steady }) => steady);
  const isTail = nominalStress < 1 && run.growth !== undefined && isApart;
  if (nominalStress !== 0 && !isTail && isExtreme(nominalStress))
    refuse("extreme", run.at, "the stress that the loads cause");
}

export function loadedSide(model: Model, side: Side): LoadedSide {
  const loaded = model.sides.get(side);
  if (!loaded) throw new Error(`${nameOf(side)} is not a side of this model`);
  return loaded;
}

/** The panel at the start or the end of a side. */
export function panelAt({ panels }: LoadedSide, t: 0 | 1): Panel {
  return panels[t * (panels.length - 1)];
}

/** The components that jump across a side, as places among the medium's axes. */
export function jumpingRows(model: Model, side: Side): number[] {
  const { continuous } = loadedSide(model, side);
  return model.medium.axes.flatMap((axis, row) => (continuous.includes(axis) ? [] : row));
}

/** The model and, with heat, that of its conduction. One mesh serves both. */
export function withConduction(model: Model): Model[] {
  return model.heat ? [model, model.heat.conduction] : [model];
}

/** Coulomb's coefficient on a side whose faces may touch, and nothing on any other. */
export function frictionOn(model: Model, side: Side): number | undefined {
  return loadedSide(model, side).friction;
}

function varyingOn(side: Side, tractions: readonly Traction[], supports: readonly Restraint[]): Varying[] {
  return [
    ...tractions.flatMap(({ actsOn, formulas, at }) =>
      actsOn(side) ? [0, ...formulas].map((formula) => ({ formula, at })) : [],
    ),
    ...supports.flatMap(({ on, value, at }) => (covers(on, side) ? [{ formula: value, at }] : [])),
  ];
}

function withBreaks(domain: Domain, all: readonly Actions[]): Domain {
  const [{ run }] = all;
  const [tractions, supports] = [all.flatMap((each) => each.tractions), all.flatMap((each) => each.supports)];
  const feet = [...run.loads, ...run.supports].flatMap((source): Foot[] => {
    const location = "point" in source ? locate(domain, source.point) : undefined;
    return location?.kind === "side" ? [location.foot] : [];
  });
  const index = new PartIndex(tractions, ({ parts }) => parts);
  return subdivided(domain, (side) => [
    ...feet.flatMap((foot) => (foot.side === side ? [foot.t] : [])),
    ...index.of(side.figure.name).flatMap(({ actsOn, kinks }) => (kinks && actsOn(side) ? kinks(side.curve) : [])),
    ...varyingOn(side, index.of(side.figure.name), supports).flatMap((varying) =>
      breaksOf(side.curve, varying, run.units),
    ),
  ]);
}

function tractionOn(side: Side, tractions: readonly Traction[]): LoadedSide["traction"] {
  const own = tractions.filter(({ actsOn }) => actsOn(side));
  if (own.length === 0) return undefined;
  return (t, facing = t) => {
    const sum = padded([]);
    const [point, normal] = [pointAt(side.curve, t), unit(right(velocityAt(side.curve, facing)))];
    for (const { value } of own) addScaled(sum, 1, value(side, point, normal));
    return sum;
  };
}

function peakTraction({ traction, panels }: LoadedSide): number {
  if (!traction) return 0;
  return largest(panels, ({ t0, t1 }) =>
    largest([0.1, 0.5, 0.8], (s) => largest(traction(t0 + s * (t1 - t0)), Math.abs)),
  );
}

/** Warnings for loads that act only on fully fixed sides. */
function idleLoads(tractions: readonly Traction[], sides: readonly LoadedSide[], components: number): Notice[] {
  if (sides.every(({ restraints }) => restraints.length < components)) return [];
  const index = new PartIndex(sides, ({ side }) => [side.figure.name]);
  return tractions.flatMap(({ actsOn, parts, at }) => {
    const own = (parts ? index.of(...parts) : sides).filter(({ side }) => actsOn(side));
    const isIdle =
      own.length > 0 && own.length < sides.length && own.every(({ restraints }) => restraints.length === components);
    return isIdle ? [notice("warning", "load-on-support", at)] : [];
  });
}
