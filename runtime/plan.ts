// The plan: everything that a solver needs, as plain JSON. Numbers are in SI units and radians. Users store plans, so a
// key keeps its meaning for good; plan-reader.ts validates the same shape.

import type { Creep } from "./creep/plan.js";
import type { Dynamics } from "./dynamic/plan.js";
import type { Growth } from "./growth/plan.js";
import type { Material, Physics } from "./material/plan.js";
import type { FrontQuantity, InelasticQuantity, SolidRun } from "./solid/plan.js";

export type { Material };

export const PLAN_FORMAT = 1;

export interface Plan {
  readonly type: "plan";
  readonly format: typeof PLAN_FORMAT;
  /** The name of the source file, without its folder. Every position refers to it. */
  readonly source: string;
  readonly runs: readonly AnyRun[];
}

export type AnyRun = Run | SolidRun;

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export type Point = readonly [x: number, y: number];

/** One problem in two dimensions, at one value of each param. */
export interface Run {
  readonly problem: string;
  readonly at: Position;
  readonly analysis: Analysis;
  readonly params: readonly Param[];
  readonly units: DisplayUnits;
  readonly body: Body;
  readonly holes: readonly Hole[];
  readonly cracks: readonly Crack[];
  readonly loads: readonly Load[];
  readonly supports: readonly Support[];
  readonly growth?: Growth;
  /** Never beside `growth`. */
  readonly evolution?: Evolution;
  readonly solve: SolveOptions;
  readonly reports: readonly Report[];
  readonly expects: readonly Expect[];
}

export type Evolution = Dynamics | Creep;

/** Whether a name picks a problem: `p` picks `p` itself, and also `p[1]` and `p[2]`. */
export function isNamed(problem: string, name: string): boolean {
  return problem === name || problem.startsWith(`${name}[`);
}

export const ANALYSES = ["plane_strain", "plane_stress", "antiplane", "axisymmetric"] as const;
export type Analysis = (typeof ANALYSES)[number];

/** A unit for display: `factor` is its size in SI units. */
export interface DisplayUnit {
  readonly label: string;
  readonly factor: number;
}

export interface DisplayUnits {
  readonly length: DisplayUnit;
  readonly force: DisplayUnit;
  readonly stress: DisplayUnit;
  readonly intensity: DisplayUnit;
  readonly energyRelease: DisplayUnit;
}

export type ParamValue = number | string | readonly ParamValue[];

export interface Param {
  readonly name: string;
  readonly value: ParamValue;
  /** The value in the unit that the source used. */
  readonly text: string;
  readonly swept: boolean;
  /** Present if nothing in this run reads it. */
  readonly unused?: true;
}

/** A straight line, or with `through` a circular arc. */
export interface Segment {
  readonly from: Point;
  readonly to: Point;
  readonly through?: Point;
  /** How loads refer to it, after the name of its body or hole: `top`, `edge[2]`. */
  readonly name?: string;
}

export type Shape =
  | { readonly kind: "ellipse"; readonly center: Point; readonly radii: Point; readonly angle: number }
  | { readonly kind: "outline"; readonly edges: readonly Segment[] };

export interface Body<S = Shape> {
  readonly name: string;
  readonly at: Position;
  readonly shape: S | { readonly kind: "infinite" };
  readonly material: Material;
  readonly thickness?: number;
  /** The directions of the material's axes, of any length. A material that is the same along all has none. */
  readonly axis1?: Triple<number>;
  readonly axis3?: Triple<number>;
}

export interface Hole<S = Shape> {
  readonly name: string;
  readonly at: Position;
  readonly shape: S;
}

export interface Crack {
  readonly name: string;
  readonly at: Position;
  readonly path: readonly Segment[];
  /** Present if its faces may touch. */
  readonly contact?: { readonly friction: number };
  /** The fields whose potential is continuous across it. Only those that the material has are listed. */
  readonly permeable?: readonly Physics[];
  /** Present if heat passes through it. */
  readonly conducting?: true;
}

/** A body, hole or crack, or one edge of it. */
export interface Target {
  readonly part: string;
  readonly edge?: string;
}

/** In the order of Voigt's notation. */
export const STRESSES = ["sxx", "syy", "szz", "syz", "sxz", "sxy"] as const;
export const DISPLACEMENTS = ["ux", "uy", "uz"] as const;
export type DisplacementName = (typeof DISPLACEMENTS)[number];

/** A stress with the fluxes of the other fields, and a displacement with their potentials. */
export const STATES = [...STRESSES, "Dx", "Dy", "Dz", "Bx", "By", "Bz"] as const;
export type StateName = (typeof STATES)[number];
export const POTENTIALS = ["potential", "magnetic_potential"] as const;
export const UNKNOWNS = [...DISPLACEMENTS, ...POTENTIALS] as const;
export type UnknownName = (typeof UNKNOWNS)[number];

export function isState(quantity: string): quantity is StateName {
  return STATES.some((name) => name === quantity);
}

/** The heat flux along the outward normal, and its components. */
export const HEAT_FLUXES = ["heat_flux", "qx", "qy", "qz"] as const;
export type HeatFluxName = (typeof HEAT_FLUXES)[number];

/** The field that a load, a support or a result of this name belongs to, unless it is mechanical. */
export function physicsOf(name: string): Physics | "thermal" | undefined {
  if (name === "temperature" || HEAT_FLUXES.some((flux) => flux === name)) return "thermal";
  if (/^(?:D[xyzn]|KD|potential|charge)$/.test(name)) return "electric";
  return /^(?:B[xyzn]|KB|magnetic_potential)$/.test(name) ? "magnetic" : undefined;
}

export type Triple<T> = readonly [x: T, y: T, z: T];

/** A `steady` load does not cycle in fatigue. */
export type Load<P = Point> = { readonly at: Position; readonly steady?: true } & (
  | { readonly kind: "tension"; readonly on: readonly Target[]; readonly value: Formula }
  | { readonly kind: "traction"; readonly on: readonly Target[]; readonly value: Triple<Formula> }
  | { readonly kind: "force"; readonly on: readonly Target[]; readonly value: Triple<number> }
  | { readonly kind: "bearing"; readonly on: readonly Target[]; readonly value: P }
  | { readonly kind: "state"; readonly on: readonly Target[]; readonly component: StateName; readonly value: Formula }
  | { readonly kind: "flux"; readonly on: readonly Target[]; readonly component: "Dn" | "Bn"; readonly value: Formula }
  | { readonly kind: "heat"; readonly on: readonly Target[]; readonly component: HeatFluxName; readonly value: Formula }
  | { readonly kind: "charge"; readonly point: P; readonly value: number }
  | { readonly kind: "point"; readonly point: P; readonly value: Triple<number> }
);

/** Only a temperature or a potential may be `steady`. */
export type Support<P = Point> = { readonly at: Position; readonly steady?: true } & (
  | {
      readonly kind: "edge";
      readonly on: readonly Target[];
      readonly component: UnknownName | "un" | "temperature";
      readonly value: Formula;
    }
  | { readonly kind: "point"; readonly point: P; readonly component: DisplacementName; readonly value: number }
);

export const TOLERANCE_RANGE = [1e-12, 0.5] as const;
export const MAX_ORDER = 20;
export const MAX_ELEMENTS = 1000;

export const METHODS = ["galerkin", "collocation", "green", "xfem"] as const;
export type MethodName = (typeof METHODS)[number];
export const EXTRACTIONS = ["opening", "closure", "interaction"] as const;
export type Extraction = (typeof EXTRACTIONS)[number];
export const ENRICHMENTS = ["topological", "geometrical"] as const;

/** What a method takes K by, and the tolerance that it works to, unless the problem says otherwise. */
export const METHOD_DEFAULTS: Readonly<Record<MethodName, Pick<SolveOptions, "extraction" | "tolerance">>> = {
  galerkin: { extraction: "opening", tolerance: 1e-6 },
  collocation: { extraction: "opening", tolerance: 1e-6 },
  green: { extraction: "opening", tolerance: 1e-6 },
  xfem: { extraction: "interaction", tolerance: 1e-3 },
};

export interface SolveOptions {
  /** Where the source chooses the method or the extraction, if it does. */
  readonly at?: Position;
  readonly method: MethodName;
  readonly extraction: Extraction;
  readonly tolerance: number;
  readonly order?: number;
  readonly elements?: number;
  /** Only with `xfem`, and the radius only with geometrical enrichment. */
  readonly enrichment?: (typeof ENRICHMENTS)[number];
  readonly enrichmentRadius?: number;
}

/** Whether the source fixes the discretisation or the step of growth, which sets the tolerance aside. */
export function isFixed({ solve, growth }: AnyRun): boolean {
  return (solve.order ?? solve.elements ?? growth?.step) !== undefined;
}

/** A number that is known only at a place on a loaded curve, or after solving. */
export type Formula = number | Operation | Leaf;

export const MAX_FORMULA_DEPTH = 500;

/** The number of operands of each operator. */
export const OPERATORS = {
  "+": 2,
  "-": 2,
  "*": 2,
  "/": 2,
  "^": 2,
  min: 2,
  max: 2,
  atan2: 2,
  neg: 1,
  sqrt: 1,
  abs: 1,
  exp: 1,
  ln: 1,
  sin: 1,
  cos: 1,
  tan: 1,
  asin: 1,
  acos: 1,
  atan: 1,
  floor: 1,
  step: 1,
} as const;
export type Operator = keyof typeof OPERATORS;

export interface Operation {
  readonly op: Operator;
  readonly args: readonly Formula[];
}

export const TIP_ENDS = ["start", "end"] as const;
export type TipEnd = (typeof TIP_ENDS)[number];
export const TIP_QUANTITIES = ["KI", "KII", "KIII", "KD", "KB", "G", "T", "angle", "x", "y", "error", "speed"] as const;
export type TipQuantity = (typeof TIP_QUANTITIES)[number];
export const JUMPS = ["normal", "slide", "tear"] as const;
export const ALL_JUMPS = [...JUMPS, ...POTENTIALS] as const;
export type JumpName = (typeof ALL_JUMPS)[number];
export type FieldName = StateName | UnknownName | "temperature";

/** It has a coordinate for each dimension of its problem. */
export type FormulaPoint = readonly Formula[];

/** What a load may vary with, in the order in which a formula is given them. */
export const COORDINATES = ["x", "y", "z", "time"] as const;

export type Leaf = { readonly of: "place"; readonly quantity: (typeof COORDINATES)[number] } | GrowthLeaf | ResultLeaf;

export const GROWTH_QUANTITIES = ["cycles", "extension"] as const;

export interface GrowthLeaf {
  readonly of: "growth";
  readonly time?: number;
  readonly quantity: (typeof GROWTH_QUANTITIES)[number];
}

/** With `initial`, it is read before any growth. With `time`, which needs an evolution, it is read then. */
export type ResultLeaf = { readonly initial?: true; readonly time?: number } & (
  | { readonly of: "tip"; readonly crack: string; readonly end: TipEnd; readonly quantity: TipQuantity }
  | { readonly of: "length"; readonly crack: string }
  | {
      readonly of: "front";
      readonly crack: string;
      readonly point: FormulaPoint;
      readonly quantity: FrontQuantity | InelasticQuantity;
    }
  | { readonly of: "field"; readonly point: FormulaPoint; readonly quantity: FieldName }
  | { readonly of: "opening"; readonly crack: string; readonly point: FormulaPoint; readonly quantity: JumpName }
);

/** A word that is fixed, or the reason why growth stopped. */
export type Word = string | { readonly word: "stop" };

export type Output = Formula | Word;

export function isWord(output: Output): output is Word {
  return typeof output === "string" || (typeof output === "object" && "word" in output);
}

export interface Report {
  readonly name: string;
  readonly at: Position;
  readonly value: Output;
  readonly unit: DisplayUnit;
}

export const RELATIONS = ["=", "<", ">", "<=", ">="] as const;
export type Relation = (typeof RELATIONS)[number];

export interface Expect {
  readonly at: Position;
  /** The statement in standard spacing, after the keyword, and in a loop its pass. */
  readonly text: string;
  readonly left: Output;
  readonly relation: Relation;
  readonly right: Output;
  readonly within?: { readonly amount: Formula; readonly relative: boolean };
  readonly unit: DisplayUnit;
}
