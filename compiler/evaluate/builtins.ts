// The functions that the language provides.

import { showNumber } from "../../runtime/format.js";
import { hashToUnit } from "../../runtime/numerics/random.js";
import type { Operator } from "../../runtime/plan.js";
import { PLAIN, power, rational } from "../units/dimension.js";
import { QUANTITIES } from "../units/quantities.js";
import { alike, commonDimension, multiplied, operate, type Site } from "./arithmetic.js";
import { afterOf, initialOf } from "./moments.js";
import { asAngle, asInteger, asScalar, componentsOf, type Given, itemsOf, ofDimension, wrongType } from "./require.js";
import { plain, type Point, type Scalar, type Value } from "./values.js";

export interface Builtin {
  /** A last parameter of "..." takes any number of arguments. */
  readonly parameters: readonly string[];
  readonly description: string;
  readonly call: (site: Site, args: readonly Given[]) => Value;
}

const MAX_LIST = 1_000_000;

function ofPlain(op: Operator, description: string): Builtin {
  return { parameters: ["q"], description, call: (site, [q]) => operate(site, op, [ofDimension(q, PLAIN)], PLAIN) };
}

/** A bare number of more than a turn was probably meant in degrees. */
function ofAngle(description: string, of: (site: Site, angle: Scalar) => Scalar): Builtin {
  const call: Builtin["call"] = (site, [given]) => {
    const angle = ofDimension(given, PLAIN);
    const radians = angle.isLiteral ? (angle.value as number) : 0;
    if (Math.abs(radians) > 2 * Math.PI) given.scope.warn(given.node, "bare-angle", showNumber(radians));
    return of(site, angle);
  };
  return { parameters: ["angle"], description, call };
}

function circular(op: "sin" | "cos" | "tan", description: string): Builtin {
  return ofAngle(description, (site, angle) => operate(site, op, [angle], PLAIN));
}

/** One that is written in the plan's own operations. */
function composed(description: string, of: (site: Site, q: Scalar) => Scalar): Builtin {
  return { parameters: ["q"], description, call: (site, [q]) => of(site, ofDimension(q, PLAIN)) };
}

function meanOfExponentials(site: Site, q: Scalar, op: "+" | "-"): Scalar {
  const both = [q, operate(site, "neg", [q], PLAIN)].map((own) => operate(site, "exp", [own], PLAIN));
  return multiplied(site, "/", operate(site, op, both, PLAIN), plain(2));
}

/** Beyond 20 it is 1 to rounding, and the exponentials would overflow. */
function tanh(site: Site, q: Scalar): Scalar {
  const held = operate(site, "max", [operate(site, "min", [q, plain(20)], PLAIN), plain(-20)], PLAIN);
  return multiplied(site, "/", meanOfExponentials(site, held, "-"), meanOfExponentials(site, held, "+"));
}

function extreme(op: "min" | "max", description: string): Builtin {
  const call: Builtin["call"] = (site, args) => {
    const [first, ...rest] = args.length === 1 ? itemsOf(args[0], "a list, or several values") : args;
    site.scope.spend(site.node, rest.length);
    if (args[0].value.kind === "list" && args[0].value.items.length === 0) wrongType(args[0], "a list with items");
    return rest.reduce((best, next) => alike(site, op, [{ ...first, value: best }, next]), asScalar(first));
  };
  return { parameters: ["a", "..."], description, call };
}

function pointOf(given: Given): Point {
  const { space } = given.scope;
  return componentsOf(given, [space], space === 2 ? "a point (x, y)" : "a point (x, y, z)").map((part) =>
    ofDimension(part, QUANTITIES.length.dimension),
  );
}

function onCrack(kind: "opening" | "front", description: string): Builtin {
  const call: Builtin["call"] = (_, [crack, point]) => {
    const { value, scope } = crack;
    if (value.kind !== "part" || value.role !== "crack") return wrongType(crack, "a crack");
    if (kind === "front" && scope.space === 2)
      scope.fail(
        crack.node,
        "wrong-space",
        "front(...)",
        3,
        `here a crack has tips: ${value.name}.start and ${value.name}.end`,
      );
    return { kind, crack: value.name, point: pointOf(point) };
  };
  return { parameters: ["crack", "point"], description, call };
}

function linspace(site: Site, [from, to, given]: readonly Given[]): Value {
  const count = asInteger(given, "the count");
  if (count < 1 || count > MAX_LIST)
    given.scope.fail(given.node, "out-of-range", "the count", `from 1 to ${MAX_LIST}`, String(count));
  site.scope.spend(site.node, 4 * count);
  const span = alike(site, "-", [to, from]);
  const item = (k: number): Scalar => {
    if (k > 0 && k === count - 1) return asScalar(to);
    const step = multiplied(site, "/", multiplied(site, "*", span, plain(k)), plain(Math.max(count - 1, 1)));
    return {
      ...alike(site, "+", [from, { ...to, value: step }]),
      isLiteral: asScalar(from).isLiteral && asScalar(to).isLiteral,
    };
  };
  return { kind: "list", items: Array.from({ length: count }, (_, k) => item(k)) };
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  [
    "sqrt",
    {
      parameters: ["q"],
      description: "The square root, of the unit too.",
      call(site, [given]) {
        const q = asScalar(given);
        return operate(site, "sqrt", [q], q.dimension && power(q.dimension, rational(1, 2)));
      },
    },
  ],
  ["abs", { parameters: ["q"], description: "The absolute value.", call: (site, args) => alike(site, "abs", args) }],
  ["min", extreme("min", "The least of several values, or of one list.")],
  ["max", extreme("max", "The greatest of several values, or of one list.")],
  ["exp", ofPlain("exp", "The exponential.")],
  ["ln", ofPlain("ln", "The natural logarithm.")],
  ["sin", circular("sin", "The sine.")],
  ["cos", circular("cos", "The cosine.")],
  ["tan", circular("tan", "The tangent.")],
  ["sec", ofAngle("The secant.", (site, q) => multiplied(site, "/", plain(1), operate(site, "cos", [q], PLAIN)))],
  ["sinh", composed("The hyperbolic sine.", (site, q) => meanOfExponentials(site, q, "-"))],
  ["cosh", composed("The hyperbolic cosine.", (site, q) => meanOfExponentials(site, q, "+"))],
  ["tanh", composed("The hyperbolic tangent.", tanh)],
  ["asin", ofPlain("asin", "The arc sine, in radians.")],
  ["acos", ofPlain("acos", "The arc cosine, in radians.")],
  ["atan", ofPlain("atan", "The arc tangent, in radians.")],
  [
    "atan2",
    {
      parameters: ["y", "x"],
      description: "The direction of the point (x, y), from -pi to pi.",
      call(site, args) {
        commonDimension(args);
        return operate(
          site,
          "atan2",
          args.map((arg) => asScalar(arg)),
          PLAIN,
        );
      },
    },
  ],
  ["floor", ofPlain("floor", "The greatest whole number that is not above q.")],
  [
    "step",
    {
      parameters: ["q"],
      description: "1 for q >= 0, else 0. q may have any unit.",
      call: (site, [q]) => operate(site, "step", [asScalar(q)], PLAIN),
    },
  ],
  [
    "linspace",
    {
      parameters: ["from", "to", "count"],
      description: "A list of evenly spaced values, both ends included.",
      call: linspace,
    },
  ],
  [
    "polar",
    {
      parameters: ["radius", "angle"],
      description: "The vector of that length, at that angle counter-clockwise from x.",
      call(site, [radius, given]) {
        const angle = asAngle(given);
        const parts = (["cos", "sin"] as const).map((op) => operate(site, op, [angle], PLAIN));
        return { kind: "vector", items: parts.map((part) => multiplied(site, "*", asScalar(radius), part)) };
      },
    },
  ],
  [
    "random",
    {
      parameters: ["i"],
      description: "A fixed hash of the whole number i, uniform on [0, 1).",
      call: (_, [index]) => plain(hashToUnit(asInteger(index, "the argument of random"))),
    },
  ],
  [
    "field",
    {
      parameters: ["point"],
      description: "The results at a point of the body.",
      call: (_, [point]) => ({ kind: "field", point: pointOf(point) }),
    },
  ],
  ["opening", onCrack("opening", "The jump across a crack, at its point nearest to the one given.")],
  ["front", onCrack("front", "In a solid, the results at the point of a crack's front nearest to the one given.")],
  [
    "initial",
    {
      parameters: ["value"],
      description: "The value with every result in it taken before growth, or at time 0.",
      call: (_, [given]) => initialOf(given),
    },
  ],
  [
    "after",
    {
      parameters: ["time", "value"],
      description: "The value with every result in it taken at that time. It needs an `evolve` block.",
      call: (_, [time, given]) => afterOf(time, given),
    },
  ],
]);
