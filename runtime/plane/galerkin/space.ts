// The discrete space: elements with their coefficients, and the unknowns that those coefficients are made of.
//
// All coefficients lie in one vector. An element's start at its `offset`, slot by slot; a slot holds the n components of
// the jump and then, on a side with loads or supports, the n of the force. The rigid motions follow the elements.
// With heat, one more number ends it, which is zero in a solution: how much of the doubt in the temperature is added.

import { isOnAxis } from "../../geometry/axis.js";
import { velocityAt } from "../../geometry/curve.js";
import { isCrack } from "../../geometry/domain.js";
import { norm } from "../../geometry/vector.js";
import { addScaled, clamp, largest } from "../../numerics/arrays.js";
import { gauss, legendre, legendreCoefficients } from "../../numerics/legendre.js";
import { append, cached } from "../../numerics/maps.js";
import { type LoadedSide, loadedSide, type Model } from "../model.js";
import { prescribedAt, type Restraint } from "../restraints.js";
import { MOTIONS } from "../rigid.js";
import { type Basis, CORNER } from "./basis.js";
import { type Cell, placeAt, sideParameter } from "./cell.js";

/** `weight` times an unknown is part of one coefficient of an element. */
export interface Term {
  /** KNOWN for a load, whose weight is its value. */
  unknown: number;
  readonly slot: number;
  readonly row: number;
  readonly weight: number;
}

export const KNOWN = -1;

export interface Element extends Cell {
  readonly loaded: LoadedSide;
  /** The nodes at xi = 0 and xi = 1. */
  readonly nodes: readonly [number, number];
  /** Modes beyond those of the order, to hold a load that varies. */
  readonly extra: number;
  readonly slots: number;
  /** The length of a slot: n, or 2n with forces. */
  readonly width: number;
  readonly offset: number;
  /** About the rate at which polynomials in t converge to a power of the radius. Infinite in a plane. */
  readonly radiusRate: number;
  /** Sorted by slot. */
  readonly terms: readonly Term[];
}

export interface Space {
  readonly elements: readonly Element[];
  readonly order: number;
  /** The length of the coefficient vector, and where its rigid motions start. */
  readonly length: number;
  readonly rigidOffset: number;
  /** The unknown amounts of the motions that edges hold. */
  readonly rigidUnknowns: readonly number[];
  /** Unknowns are sorted by the order that brings them in: the first counts[j] are those of order `order - j`. */
  readonly counts: readonly number[];
}

export function modesAt({ basis, extra }: Pick<Element, "basis" | "extra">, order: number): number {
  return basis.modesPerOrder * order + extra;
}

/** The side's parameter at xi, kept clear of the side's ends, where its data may jump. */
export function dataParameter(model: Model, cell: Cell, xi: number): number {
  const margin = (20 * model.domain.precision) / norm(velocityAt(cell.arm.side.curve, 0.5));
  return clamp(sideParameter(cell, cell.basis.map(xi)), margin, 1 - margin);
}

/** ds/dxi. */
export function speedAt({ curve, basis }: Cell, xi: number): number {
  return norm(velocityAt(curve, basis.map(xi))) * basis.slope(xi);
}

/** The degree in xi that holds a cell's loads and supports to rounding. */
function dataDegree({ basis }: Cell, { isUniform }: LoadedSide): number {
  return (basis === CORNER ? 3 : basis.modesPerOrder) * (isUniform ? 1 : 22);
}

/** Calls `visit` at the Gauss nodes that integrate an element's modes against its data. */
export function overElement(
  element: Element,
  visit: (xi: number, weight: number, modes: Float64Array, integrals: Float64Array) => void,
): void {
  const { basis, slots, loaded, radiusRate } = element;
  const margin = basis.name === "whole" || radiusRate < Infinity ? 10 : 2;
  const { nodes, weights } = gauss(slots + margin + Math.ceil(dataDegree(element, loaded) / 2));
  const table = valuesOf(basis, slots, nodes);
  for (let g = 0; g < nodes.length; g++) visit(nodes[g], weights[g], table[g].modes, table[g].integrals);
}

const valueTables = new Map<string, { modes: Float64Array; integrals: Float64Array }[]>();

/** A basis at the nodes of a Gauss rule, remembered. */
function valuesOf(
  basis: Basis,
  slots: number,
  nodes: Float64Array,
): { modes: Float64Array; integrals: Float64Array }[] {
  const key = `${basis.name} ${slots} ${nodes.length}`;
  return cached(valueTables, key, () =>
    Array.from(nodes, (xi) => {
      const [modes, integrals] = [new Float64Array(slots), new Float64Array(slots)];
      basis.evaluate(xi, slots, modes, integrals, 0);
      return { modes, integrals };
    }),
  );
}

/** The space of the given order on a mesh, with the `depth` orders below it as leading blocks. */
export function buildSpace(
  model: Model,
  cells: readonly Cell[],
  order: number,
  depth: number,
  accuracy: number,
): Space {
  const n = model.medium.axes.length;
  const lowest = order - depth;
  const orders: number[] = [];
  const declare = (level: number): number => orders.push(Math.max(level, lowest)) - 1;

  const nodes = numberNodes(cells, model.domain.vertices.length);
  const terms = nodalTerms(model, cells, nodes, () => declare(lowest));
  let offset = 0;
  const elements = cells.map((cell, e): Element => {
    const loaded = loadedSide(model, cell.arm.side);
    const extra = extraModes(model, cell, loaded) - (cell.spared ?? 0);
    const own = terms[e];
    const count = modesAt({ ...cell, extra }, order);
    const levelOf = (mode: number): number => Math.ceil((mode + 1 - extra) / cell.basis.modesPerOrder);
    const jumping = [...model.medium.axes.keys()].filter((row) => jumps(model, cell, row));
    for (let mode = 1; mode < count; mode++) {
      for (const row of jumping) own.push({ unknown: declare(levelOf(mode)), slot: mode + 1, row, weight: 1 });
    }
    for (const restraint of loaded.restraints) {
      reactionModes(model, cell, restraint, count, accuracy).forEach((parts, mode) => {
        const unknown = declare(levelOf(mode));
        own.push(...parts.map((part) => termOf(unknown, part)));
      });
    }
    own.push(...loadTerms(model, cell, loaded, accuracy));
    own.sort((a, b) => a.slot - b.slot);
    const slots = own[own.length - 1].slot + 1;
    const width = own.some(({ row }) => row >= n) ? 2 * n : n;
    const radiusRate = model.domain.axis ? Math.max((2 * placeAt(cell, 0.5)[0]) / cell.length, 1) : Infinity;
    const element = { ...cell, loaded, nodes: nodes[e], extra, slots, width, offset, radiusRate, terms: own };
    offset += slots * width;
    return element;
  });
  // Last in the lowest block: their diagonal is zero, so the forces that resist them must be eliminated first.
  const rigid = model.balance.held.map(() => declare(lowest));

  const counts = Array.from({ length: depth + 1 }, (_, j) =>
    orders.reduce((count, level) => count + Number(level <= order - j), 0),
  );
  const length = offset + MOTIONS + (model.heat ? 1 : 0);
  const space = { elements, order, length, rigidOffset: offset, rigidUnknowns: rigid, counts };
  const levels = counts.map((): number[] => []);
  orders.forEach((level, unknown) => levels[level - lowest].push(unknown));
  return renumbered(space, ([] as number[]).concat(...levels));
}

/** The space with its unknowns in the given sequence. Its terms are changed in place, so the old space is used up. */
export function renumbered(space: Space, sequence: readonly number[]): Space {
  const ranks = new Int32Array(sequence.length);
  sequence.forEach((unknown, rank) => (ranks[unknown] = rank));
  for (const { terms } of space.elements) {
    for (const term of terms) if (term.unknown !== KNOWN) term.unknown = ranks[term.unknown];
  }
  return { ...space, rigidUnknowns: space.rigidUnknowns.map((unknown) => ranks[unknown]) };
}

/** Whether a component may jump across a cell. */
function jumps(model: Model, { arm }: Cell, row: number): boolean {
  return !loadedSide(model, arm.side).continuous.includes(model.medium.axes[row]);
}

/** Vertices keep their numbers, and the joints between cells follow. */
function numberNodes(cells: readonly Cell[], vertexCount: number): [number, number][] {
  let next = vertexCount;
  let previous = -1;
  return cells.map(({ arm: { side, sign } }, e) => {
    const first = cells[e - 1]?.arm.side === side ? previous : side.start;
    previous = cells[e + 1]?.arm.side === side ? next++ : side.end;
    return sign === 1 ? [first, previous] : [previous, first];
  });
}

/**
 * The jumps of the cells that leave a node sum to zero, so k cells give k - 1 unknowns per component. That one rule
 * closes a tip and ties together a joint, a kink, a mouth and a branch. A cell that ends on the axis jumps freely along
 * it, and not across.
 */
function nodalTerms(
  model: Model,
  cells: readonly Cell[],
  nodes: readonly [number, number][],
  declare: () => number,
): Term[][] {
  const terms = cells.map((): Term[] => []);
  const ends = new Map<number, { cell: number; end: number }[]>();
  nodes.forEach((pair, cell) => {
    for (const [end, node] of pair.entries()) append(ends, node, { cell, end });
  });
  const leave = ({ cell, end }: { cell: number; end: number }, unknown: number, row: number, weight: number): void => {
    if (end === 0) terms[cell].push({ unknown, slot: 0, row, weight });
    terms[cell].push({ unknown, slot: 1, row, weight: -weight });
  };
  for (const [node, all] of ends) {
    if (isOnAxis(model.domain, node)) {
      for (const end of all) leave(end, declare(), 1, 1);
      continue;
    }
    for (const row of model.medium.axes.keys()) {
      const [first, ...others] = all.filter(({ cell }) => jumps(model, cells[cell], row));
      for (const other of others) {
        const unknown = declare();
        leave(other, unknown, row, 1);
        leave(first, unknown, row, -1);
      }
    }
  }
  return terms;
}

/** Without these, a load of high degree could escape every order that the error estimate compares. */
function extraModes(model: Model, cell: Cell, { panels }: LoadedSide): number {
  if (model.run.solve.order !== undefined) return 0;
  const t = sideParameter(cell, 0.5);
  const panel = panels.find(({ t1 }) => t <= t1) ?? panels[0];
  const share = Math.min((cell.to - cell.from) / (panel.t1 - panel.t0), 1);
  return Math.max(Math.ceil(panel.degree * Math.sqrt(share)) - 3, 0);
}

/** Terms all have one shape, which keeps the loop that scatters them fast. */
function termOf(unknown: number, { slot, row, weight }: Omit<Term, "unknown">): Term {
  return { unknown, slot, row, weight };
}

/** The force terms of a vector function of xi, from its values at Gauss nodes. */
function forceTerms(model: Model, samples: readonly (readonly number[])[], accuracy: number): Omit<Term, "unknown">[] {
  const { axes } = model.medium;
  const negligible = largest(samples.flat(), Math.abs) * Math.max(accuracy, 5e-14);
  return axes.flatMap((axis, i) =>
    [...legendreCoefficients(samples.map((sample) => sample[axis]))].flatMap((weight, mode) =>
      Math.abs(weight) > negligible ? [{ slot: mode + 1, row: axes.length + i, weight }] : [],
    ),
  );
}

/** The terms of each mode of a reaction. Along the normal of an arc it turns, and so spreads over several modes. */
function reactionModes(
  model: Model,
  cell: Cell,
  restraint: Restraint,
  count: number,
  accuracy: number,
): Omit<Term, "unknown">[][] {
  const directionAt = (xi: number): readonly number[] =>
    prescribedAt(restraint, cell.arm.side, dataParameter(model, cell, xi)).direction;
  if (restraint.component !== "un" || cell.curve.kind === "line") {
    const parts = forceTerms(model, [directionAt(0.5)], 0);
    return Array.from({ length: count }, (_, mode) => parts.map((part) => ({ ...part, slot: mode + 1 })));
  }
  const samples = [...gauss(count + 40).nodes].map((xi) => {
    const modes = new Float64Array(count);
    legendre(2 * xi - 1, count, modes);
    return { modes, direction: directionAt(xi) };
  });
  return Array.from({ length: count }, (_, mode) =>
    forceTerms(
      model,
      samples.map(({ modes, direction }) => direction.map((x) => x * modes[mode])),
      accuracy,
    ),
  );
}

function loadTerms(model: Model, cell: Cell, loaded: LoadedSide, accuracy: number): Term[] {
  const { traction, side } = loaded;
  if (!traction || isCrack(side)) return [];
  const samples = [...gauss(dataDegree(cell, loaded)).nodes].map((xi) =>
    traction(dataParameter(model, cell, xi)).map((component) => component * speedAt(cell, xi)),
  );
  return forceTerms(model, samples, accuracy).map((part) => termOf(KNOWN, part));
}

/** The coefficient vector for values of the unknowns. */
export function coefficientsOf(model: Model, space: Space, unknowns: Float64Array): Float64Array {
  const coefficients = new Float64Array(space.length);
  for (const { terms, offset, width } of space.elements) {
    for (const { unknown, slot, row, weight } of terms) {
      coefficients[offset + slot * width + row] += unknown === KNOWN ? weight : weight * unknowns[unknown];
    }
  }
  coefficients.set(motionOf(model, space, unknowns), space.rigidOffset);
  return coefficients;
}

/** The rigid motion among those coefficients. */
export function motionOf({ balance }: Model, { rigidUnknowns }: Space, unknowns: Float64Array): Float64Array {
  const sum = new Float64Array(MOTIONS);
  for (const [k, motion] of balance.held.entries()) addScaled(sum, unknowns[rigidUnknowns[k]], motion);
  return sum;
}

/** The transpose of `coefficientsOf`: what each unknown adds to a weighted sum of the coefficients. */
export function unknownWeights(model: Model, space: Space, weights: Float64Array): Float64Array {
  const result = new Float64Array(space.counts[0]);
  for (const { terms, offset, width } of space.elements) {
    for (const { unknown, slot, row, weight } of terms) {
      if (unknown !== KNOWN) result[unknown] += weight * weights[offset + slot * width + row];
    }
  }
  model.balance.held.forEach((motion, k) => {
    motion.forEach((amount, j) => (result[space.rigidUnknowns[k]] += amount * weights[space.rigidOffset + j]));
  });
  return result;
}
