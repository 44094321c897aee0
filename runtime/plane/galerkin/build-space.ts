// Declares the unknowns of a mesh, and the terms by which they make up the coefficients of space.ts.

import { isOnAxis } from "../../geometry/axis.js";
import { isCrack } from "../../geometry/domain.js";
import { largest } from "../../numerics/arrays.js";
import { gauss, legendre, legendreCoefficients } from "../../numerics/legendre.js";
import { append } from "../../numerics/maps.js";
import { type LoadedSide, loadedSide, type Model } from "../model.js";
import { prescribedAt, type Restraint } from "../restraints.js";
import { MOTIONS } from "../rigid.js";
import { type Cell, placeAt, sideParameter } from "./cell.js";
import {
  dataDegree,
  dataParameter,
  type Element,
  KNOWN,
  modesAt,
  renumbered,
  type Space,
  speedAt,
  type Term,
} from "./space.js";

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
