// The discrete space: elements with their coefficients, and the unknowns that those coefficients are made of.
//
// All coefficients lie in one vector. An element's start at its `offset`, slot by slot; a slot holds the n components of
// the jump and then, on a side with loads or supports, the n of the force. The rigid motions follow the elements.
// With heat, one more number ends it, which is zero in a solution: how much of the doubt in the temperature is added.

import { velocityAt } from "../../geometry/curve.js";
import type { Side } from "../../geometry/domain.js";
import { norm } from "../../geometry/vector.js";
import { clamp } from "../../numerics/arrays.js";
import { gauss } from "../../numerics/legendre.js";
import { append, cached } from "../../numerics/maps.js";
import type { LoadedSide, Model } from "../model.js";
import { combinedMotion, type Motion } from "../rigid.js";
import { type Basis, CORNER } from "./basis.js";
import { type Cell, sideParameter } from "./cell.js";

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

/** Those of a side follow each other in its direction. */
export function elementsBySide({ elements }: Space): Map<Side, Element[]> {
  const bySide = new Map<Side, Element[]>();
  for (const element of elements) append(bySide, element.arm.side, element);
  return bySide;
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
export function dataDegree({ basis }: Cell, { isUniform }: LoadedSide): number {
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

/** The space with its unknowns in the given sequence. Its terms are changed in place, so the old space is used up. */
export function renumbered(space: Space, sequence: readonly number[]): Space {
  const ranks = new Int32Array(sequence.length);
  sequence.forEach((unknown, rank) => (ranks[unknown] = rank));
  for (const { terms } of space.elements) {
    for (const term of terms) if (term.unknown !== KNOWN) term.unknown = ranks[term.unknown];
  }
  return { ...space, rigidUnknowns: space.rigidUnknowns.map((unknown) => ranks[unknown]) };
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
export function motionOf({ balance }: Model, { rigidUnknowns }: Space, unknowns: Float64Array): Motion {
  return combinedMotion(balance.held, (k) => unknowns[rigidUnknowns[k]]);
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
