// The equations at the nodes, and their solution.
//
// Just outside a boundary the field is zero, so at its nodes the principal value of u is half the jump. At those of a
// crack the traction is given. Rigid motions border the system: one that supports resist is an unknown of the field,
// and the forces balance in it; any other, in a finite body, is taken out of the mean over the outer boundary.

import { isCrack, isOuter, loopsOf } from "../../geometry/domain.js";
import { addScaled, inner, largest, total } from "../../numerics/arrays.js";
import { LuFactors } from "../../numerics/lu.js";
import type { Model } from "../model.js";
import { pointOf } from "../place.js";
import { combinedMotion, type Motion, movedBy, workOf } from "../rigid.js";
import { Influence } from "./influence.js";
import type { Field } from "./layer.js";
import type { Node } from "./nodes.js";
import type { Physics } from "./physics.js";
import type { Quadrature, Target } from "./quadrature.js";
import type { Half } from "./table.js";

export interface Setting extends Physics {
  readonly quadrature: Quadrature;
  /** By element. */
  readonly nodes: readonly (readonly Node[])[];
  /** The field, in the whole plane, of the point forces and the heat. */
  readonly incident: (target: Target, half: Half) => Field;
}

export interface Solved {
  readonly unknowns: number;
  /** [w; f] by element and node. */
  readonly values: readonly (readonly (readonly number[])[])[];
  /** What the field has besides that of its sources. */
  readonly motion: Motion;
}

interface Equation {
  readonly row: Float64Array;
  side: number;
}

export function solveSystem(setting: Setting, onWork: (stage: string, share: number) => void): Solved {
  const { model, nodes } = setting;
  const { held, pinned, free } = model.balance;
  const motions = model.domain.isInfinite ? held : [...held, ...pinned, ...free];
  const all = nodes.flat();
  const count = total(all, ({ modes }) => modes.length);
  const size = count + motions.length;
  const collocated = collocator(setting, motions, size);
  const equations = [
    ...all.flatMap((node) => {
      onWork("assembling", node.offset / count);
      return collocated(node);
    }),
    ...motions.map((motion, k) => (k < held.length ? balanceIn : meanOf)(model, all, motion, size)),
  ];
  // The rows of tiny elements are huge, and would otherwise be chosen as every pivot.
  const sides = equations.map(({ row, side }) => {
    const scale = 1 / largest(row, Math.abs);
    for (let j = 0; j < size; j++) row[j] *= scale;
    return side * scale;
  });
  const rows = equations.map(({ row }) => row);
  const x = new LuFactors(rows, (share) => {
    onWork("factoring", share);
  }).solve(sides);

  const motion = combinedMotion(motions, (k) => x[count + k]);
  const valueAt = ({ known, modes, offset }: Node): number[] =>
    Array.from(known, (value, i) => value + total(modes.keys(), (m) => x[offset + m] * modes[m][i]));
  return { unknowns: size, values: nodes.map((own) => own.map(valueAt)), motion };
}

/** Makes the equations of a node, one for each of its unknowns. */
function collocator(setting: Setting, motions: readonly Motion[], size: number): (node: Node) => Equation[] {
  const { model, kernel, quadrature, nodes, incident } = setting;
  const n = kernel.components;
  const influence = new Influence(
    setting,
    quadrature,
    largest(nodes, ({ length }) => length),
  );
  const { onJump, onForce } = influence;
  const isForced = ({ known, modes }: Node): boolean => [known, ...modes].some((v) => v.slice(n).some((x) => x !== 0));
  const forced = nodes.map((own) => own.some(isForced));
  const weights = new Float64Array(2 * n);
  return (node) => {
    const isTraction = isCrack(node.element.side);
    const [value, alongX, alongY] = incident(node.target, isTraction ? "phi" : "u");
    const [tx, ty] = node.tangent;
    // A potential that does not jump has no equation.
    const components = node.modes.map((mode, m) => (isTraction ? mode.indexOf(1) : m));
    const equations = components.map((i) => ({
      row: new Float64Array(size),
      side: isTraction ? -node.load[i] - tx * alongX[i] - ty * alongY[i] : -value[i],
    }));
    nodes.forEach((sources, e) => {
      influence.write(node, sources[0].element, forced[e]);
      for (let m = 0; m < components.length; m++) {
        for (let k = 0; k < sources.length; k++) {
          for (let j = 0, at = components[m] * n * sources.length + k; j < n; j++, at += sources.length) {
            weights[j] = onJump[at];
            weights[n + j] = onForce[at];
          }
          if (sources[k] === node && !isTraction) weights[m] -= 0.5;
          enter(equations[m], sources[k], weights);
        }
      }
    });
    (isTraction ? [] : motions).forEach((motion, k) => {
      movedBy(model, motion, pointOf(node.target)).forEach((x, i) => (equations[i].row[size - motions.length + k] = x));
    });
    return equations;
  };
}

/** Adds weights on a node's [w; f]. */
function enter(equation: Equation, { known, modes, offset }: Node, weights: Float64Array): void {
  equation.side -= weighed(weights, known);
  for (let m = 0; m < modes.length; m++) equation.row[offset + m] = weighed(weights, modes[m]);
}

/** An inner product that sees only one kind of array, since every entry of the matrix takes one. */
function weighed(weights: Float64Array, vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * vector[i];
  return sum;
}

function balanceIn(model: Model, nodes: readonly Node[], motion: Motion, size: number): Equation {
  const n = model.medium.axes.length;
  const applied = total(model.forces, ({ point, force }) => inner(motion, workOf(model.domain, point, force)));
  const equation = { row: new Float64Array(size), side: -applied };
  for (const node of nodes) {
    const weights = new Float64Array(2 * n);
    addScaled(weights.subarray(n), node.weight, movedBy(model, motion, pointOf(node.target)));
    enter(equation, node, weights);
  }
  return equation;
}

function meanOf(model: Model, nodes: readonly Node[], motion: Motion, size: number): Equation {
  const rim = new Set(loopsOf(model.domain).find(isOuter));
  const equation = { row: new Float64Array(size), side: 0 };
  for (const node of nodes.filter(({ element }) => rim.has(element.side))) {
    const weights = new Float64Array(node.known.length);
    addScaled(weights, node.weight * node.speed, movedBy(model, motion, pointOf(node.target)));
    enter(equation, node, weights);
  }
  return equation;
}
