// Validates a plan that comes from outside. An unknown key is an error, so that nothing in a plan is ever ignored.

import * as v from "valibot";
import { creep } from "./creep/plan-reader.js";
import { dynamics } from "./dynamic/plan-reader.js";
import { leaves } from "./formula.js";
import { growth, growthFault, withSharedSpectra } from "./growth/plan-reader.js";
import { STOPS } from "./growth/plan.js";
import { material } from "./material/plan-reader.js";
import { PHYSICS } from "./material/plan.js";
import { at, between, count, number, positive } from "./plan-numbers.js";
import {
  ALL_JUMPS,
  ANALYSES,
  COORDINATES,
  DISPLACEMENTS,
  ENRICHMENTS,
  type Expect,
  EXTRACTIONS,
  type Formula,
  GROWTH_QUANTITIES,
  HEAT_FLUXES,
  isWord,
  type Leaf,
  MAX_ELEMENTS,
  MAX_FORMULA_DEPTH,
  MAX_ORDER,
  METHODS,
  type Operator,
  OPERATORS,
  type Output,
  type ParamValue,
  type Plan,
  PLAN_FORMAT,
  RELATIONS,
  type Point,
  type Support,
  type Load,
  type AnyRun,
  STATES,
  TIP_ENDS,
  TIP_QUANTITIES,
  TOLERANCE_RANGE,
  UNKNOWNS,
} from "./plan.js";
import { leavesOf } from "./queries.js";
import { flatShape, roundShapes, solidShapes } from "./solid/plan-reader.js";
import { FRONT_QUANTITIES, isInelastic, type Place } from "./solid/plan.js";

const flag = v.exactOptional(v.literal(true));
const point = v.strictTuple([number, number]);
const triple = v.strictTuple([number, number, number]);
const direction = v.pipe(
  triple,
  v.check((parts) => parts.some((part) => part !== 0), "a direction is not zero"),
);
const unit = v.strictObject({ label: v.string(), factor: positive });

function formulaOf(leaf: (self: v.GenericSchema<Formula>) => v.GenericSchema<Formula>): v.GenericSchema<Formula> {
  const self: v.GenericSchema<Formula> = v.lazy((input) => {
    if (typeof input !== "object" || input === null) return number;
    return "op" in input ? operation : leafSchema;
  });
  const operation = v.pipe(
    v.strictObject({ op: v.picklist(Object.keys(OPERATORS) as Operator[]), args: v.array(self) }),
    v.check(({ op, args }) => args.length === OPERATORS[op], "wrong number of operands"),
  );
  const leafSchema = leaf(self);
  return self;
}

const inPlace = formulaOf(() => v.strictObject({ of: v.literal("place"), quantity: v.picklist(COORDINATES) }));

const ofResults = formulaOf((self) => {
  const [crack, where, initial, time] = [v.string(), v.array(self), flag, v.exactOptional(between(0, Infinity))];
  return v.variant("of", [
    v.strictObject({ of: v.literal("growth"), time, quantity: v.picklist(GROWTH_QUANTITIES) }),
    v.strictObject({
      of: v.literal("tip"),
      initial,
      time,
      crack,
      end: v.picklist(TIP_ENDS),
      quantity: v.picklist(TIP_QUANTITIES),
    }),
    v.strictObject({ of: v.literal("length"), initial, time, crack }),
    v.strictObject({
      of: v.literal("front"),
      initial,
      time,
      crack,
      point: where,
      quantity: v.picklist(FRONT_QUANTITIES),
    }),
    v.strictObject({
      of: v.literal("field"),
      initial,
      time,
      point: where,
      quantity: v.picklist([...STATES, ...UNKNOWNS, "temperature"]),
    }),
    v.strictObject({ of: v.literal("opening"), initial, time, crack, point: where, quantity: v.picklist(ALL_JUMPS) }),
  ]);
});

const stop = v.strictObject({ word: v.literal("stop") });
const output = v.lazy((input): v.GenericSchema<Output> => {
  if (typeof input === "string") return v.string();
  return typeof input === "object" && input !== null && "word" in input ? stop : ofResults;
});
const paramValue: v.GenericSchema<ParamValue> = v.union([number, v.string(), v.array(v.lazy(() => paramValue))]);

const segments = v.pipe(
  v.array(
    v.strictObject({ from: point, to: point, through: v.exactOptional(point), name: v.exactOptional(v.string()) }),
  ),
  v.minLength(1),
);
const shapes = [
  v.strictObject({ kind: v.literal("ellipse"), center: point, radii: point, angle: number }),
  v.strictObject({ kind: v.literal("outline"), edges: segments }),
] as const;
const on = v.pipe(v.array(v.strictObject({ part: v.string(), edge: v.exactOptional(v.string()) })), v.minLength(1));

const bodyEntries = {
  name: v.string(),
  at,
  material,
  axis1: v.exactOptional(direction),
  axis3: v.exactOptional(direction),
  thickness: v.exactOptional(positive),
};
const infinite = v.strictObject({ kind: v.literal("infinite") });

const crackEntries = {
  name: v.string(),
  at,
  contact: v.exactOptional(v.strictObject({ friction: between(0, Infinity) })),
  permeable: v.exactOptional(v.array(v.picklist(PHYSICS))),
  conducting: flag,
};
const pathCrack = v.strictObject({ ...crackEntries, path: segments });

const loadOf = <P>(point: v.GenericSchema<P>): v.GenericSchema<Load<P>> =>
  v.variant("kind", [
    v.strictObject({ kind: v.literal("tension"), at, steady: flag, on, value: inPlace }),
    v.strictObject({
      kind: v.literal("traction"),
      at,
      steady: flag,
      on,
      value: v.strictTuple([inPlace, inPlace, inPlace]),
    }),
    v.strictObject({ kind: v.literal("force"), at, steady: flag, on, value: triple }),
    v.strictObject({ kind: v.literal("bearing"), at, steady: flag, on, value: point }),
    v.strictObject({ kind: v.literal("state"), at, steady: flag, on, component: v.picklist(STATES), value: inPlace }),
    v.strictObject({
      kind: v.literal("flux"),
      at,
      steady: flag,
      on,
      component: v.picklist(["Dn", "Bn"]),
      value: inPlace,
    }),
    v.strictObject({
      kind: v.literal("heat"),
      at,
      steady: flag,
      on,
      component: v.picklist(HEAT_FLUXES),
      value: inPlace,
    }),
    v.strictObject({ kind: v.literal("charge"), at, steady: flag, point, value: number }),
    v.strictObject({ kind: v.literal("point"), at, steady: flag, point, value: triple }),
  ]);

const supportOf = <P>(point: v.GenericSchema<P>): v.GenericSchema<Support<P>> =>
  v.variant("kind", [
    v.strictObject({
      kind: v.literal("edge"),
      at,
      steady: flag,
      on,
      component: v.picklist([...UNKNOWNS, "un", "temperature"]),
      value: inPlace,
    }),
    v.strictObject({ kind: v.literal("point"), at, point, component: v.picklist(DISPLACEMENTS), value: number }),
  ]);

const common = {
  problem: v.string(),
  at,
  params: v.array(
    v.strictObject({ name: v.string(), value: paramValue, text: v.string(), swept: v.boolean(), unused: flag }),
  ),
  units: v.strictObject({ length: unit, force: unit, stress: unit, intensity: unit, energyRelease: unit }),
  growth: v.exactOptional(growth),
  evolution: v.exactOptional(v.variant("kind", [dynamics, creep])),
  solve: v.strictObject({
    at: v.exactOptional(at),
    method: v.picklist(METHODS),
    extraction: v.picklist(EXTRACTIONS),
    tolerance: between(...TOLERANCE_RANGE),
    order: v.exactOptional(count(MAX_ORDER)),
    elements: v.exactOptional(count(MAX_ELEMENTS)),
    enrichment: v.exactOptional(v.picklist(ENRICHMENTS)),
    enrichmentRadius: v.exactOptional(positive),
  }),
  reports: v.array(v.strictObject({ name: v.string(), at, value: output, unit })),
  expects: v.array(
    v.strictObject({
      at,
      text: v.string(),
      left: output,
      relation: v.picklist(RELATIONS),
      right: output,
      within: v.exactOptional(v.strictObject({ amount: ofResults, relative: v.boolean() })),
      unit,
    }),
  ),
};

const planeRun = v.strictObject({
  ...common,
  analysis: v.picklist(ANALYSES),
  body: v.strictObject({ ...bodyEntries, shape: v.variant("kind", [...shapes, infinite]) }),
  holes: v.array(v.strictObject({ name: v.string(), at, shape: v.variant("kind", shapes) })),
  cracks: v.array(pathCrack),
  loads: v.array(loadOf<Point>(point)),
  supports: v.array(supportOf<Point>(point)),
});

const solidRun = v.strictObject({
  ...common,
  analysis: v.literal("solid"),
  body: v.strictObject({ ...bodyEntries, shape: v.variant("kind", [...solidShapes, infinite]) }),
  holes: v.array(v.strictObject({ name: v.string(), at, shape: v.variant("kind", roundShapes) })),
  cracks: v.array(v.union([pathCrack, v.strictObject({ ...crackEntries, shape: flatShape })])),
  loads: v.array(loadOf<Place>(triple)),
  supports: v.array(supportOf<Place>(triple)),
});

const run = v.pipe(
  v.variant("analysis", [planeRun, solidRun]),
  v.check(
    (given) => hasOwnDimensions(given),
    "a point, a coordinate or a result belongs to another number of dimensions",
  ),
  v.check((given) => areDistinct([given.body, ...given.holes, ...given.cracks]), "two parts have the same name"),
  v.check(
    ({ expects }) =>
      expects.every(({ left, relation, within }) => (within !== undefined) === (relation === "=" && !isWord(left))),
    "within goes with = between numbers, and only with that",
  ),
  v.check((given) => areDistinct(given.reports), "two reports have the same name"),
  v.check(
    ({ expects }) => expects.every(comparesAlike),
    "a word goes with = and another word, and the stop with a stop",
  ),
  v.check(
    ({ analysis, cracks }) => analysis !== "antiplane" || !cracks.some(({ contact }) => contact),
    "an antiplane problem has no contact",
  ),
  v.check(
    ({ solve: { method, enrichment, enrichmentRadius } }) =>
      (method === "xfem" || !(enrichment ?? enrichmentRadius)) && !(enrichment === "topological" && enrichmentRadius),
    "enrichment goes with xfem, and its radius with geometrical enrichment",
  ),
  v.rawCheck(({ dataset, addIssue }) => {
    const message = dataset.typed
      ? (growthFault(dataset.value satisfies AnyRun) ?? timeFault(dataset.value))
      : undefined;
    if (message) addIssue({ message });
  }),
);

const plan: v.GenericSchema<unknown, Plan> = v.strictObject({
  type: v.literal("plan"),
  format: v.literal(PLAN_FORMAT),
  source: v.string(),
  runs: v.pipe(v.array(v.unknown()), v.transform(withSharedSpectra), v.array(run)),
});

function allLeaves(given: AnyRun): Leaf[] {
  const formulas = [...given.loads, ...given.supports].flatMap(({ value }): readonly Formula[] => [value].flat());
  return [...leavesOf(given).map(({ leaf }) => leaf), ...formulas.flatMap(leaves)];
}

function timeFault(given: AnyRun): string | undefined {
  const { evolution, solve } = given;
  const read = allLeaves(given);
  const times = read.flatMap((leaf) => (leaf.of === "place" ? (leaf.quantity === "time" ? 0 : []) : (leaf.time ?? [])));
  if (evolution?.kind !== "dynamic" && read.some((leaf) => leaf.of === "tip" && leaf.quantity === "speed"))
    return "a speed needs dynamics";
  if (evolution?.kind !== "creep" && read.some((leaf) => leaf.of === "front" && isInelastic(leaf.quantity)))
    return "Ct and J need creep";
  if (!evolution) return times.length > 0 ? "a time needs an evolution" : undefined;
  if (given.growth ?? read.some((leaf) => "initial" in leaf)) return "an evolution does not go with growth";
  if (solve.method !== "galerkin" || solve.extraction !== "opening" || solve.order)
    return "an evolution has a method of its own";
  return times.some((time) => time > evolution.duration * (1 + 1e-12)) ? "a time is after the end" : undefined;
}

function hasOwnDimensions(given: AnyRun): boolean {
  const isSolid = given.analysis === "solid";
  return allLeaves(given).every(
    (leaf) =>
      (!("point" in leaf) || leaf.point.length === (isSolid ? 3 : 2)) &&
      (isSolid || (leaf.of !== "front" && (leaf.of !== "place" || leaf.quantity !== "z"))),
  );
}

function comparesAlike({ left, relation, right }: Expect): boolean {
  if (!isWord(left) || !isWord(right)) return !isWord(left) && !isWord(right);
  const hasOneStop = typeof left !== typeof right;
  return relation === "=" && (!hasOneStop || STOPS.some((word) => word === left || word === right));
}

function areDistinct(items: readonly { name: string }[]): boolean {
  return new Set(items.map(({ name }) => name)).size === items.length;
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return depth === 0 || children.some((child) => isDeeperThan(child, depth - 1));
}

/** The plan, or why this is not one. */
export function validatePlan(data: unknown): { plan: Plan } | { message: string; hint: string } {
  const header = v.safeParse(v.object({ type: v.literal("plan"), format: v.number() }), data);
  if (!header.success) return { message: "this is not a plan", hint: "make one with crack compile FILE -o PLAN" };
  if (header.output.format > PLAN_FORMAT) {
    const message = `this plan has format ${header.output.format}, and this version of crack reads format ${PLAN_FORMAT}`;
    return { message, hint: "update crack, or compile the source again" };
  }
  const hint = "it has been damaged or edited; compile its source again";
  if (isDeeperThan(data, 2 * MAX_FORMULA_DEPTH + 10)) return { message: "this plan is nested too deeply", hint };
  const result = v.safeParse(plan, data, { abortEarly: true });
  if (result.success) return { plan: result.output };
  const [issue] = result.issues;
  const why =
    issue.expected === "never"
      ? "this key is unknown"
      : issue.received === "undefined"
        ? "it is missing"
        : issue.message;
  return { message: `this plan is not valid at ${v.getDotPath(issue) ?? "its top"}: ${why}`, hint };
}
