// The unknowns of a mesh at one order, sorted by the least order that has them.
//
// Every cell carries a jump w, which on the boundary is the displacement, and is continuous within each sector of
// material. A cell of the boundary also carries a force, which is unknown along what is held, one order lower and
// discontinuous, and known along the rest.

import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { isPermeable } from "../../material/permeable.js";
import { added, addScaled, groupedBy, largest } from "../../numerics/arrays.js";
import { inFours } from "../../numerics/fast/vectors.js";
import { cached } from "../../numerics/maps.js";
import { isCrack } from "../geometry/part.js";
import type { Loaded, Loading } from "../loading.js";
import type { Cell, Mesh } from "../mesh/mesh.js";
import { edgesOf } from "../mesh/mesh.js";
import { INSIDE, Sectors, SIDES } from "../mesh/sectors.js";
import { type Mode, modesAt, type Shape, shapeOf } from "./basis.js";

/** A share of an unknown in one coefficient. Past the unknowns come the right-hand sides, each with the value 1. */
export interface Term {
  readonly mode: number;
  /** A component of the jump, or after those of the force. */
  readonly column: number;
  unknown: number;
  readonly weight: number;
}

export interface Element {
  readonly cell: Cell;
  readonly shape: Shape;
  readonly terms: readonly Term[];
  /** Where its coefficients start, [mode][column]. */
  readonly offset: number;
  readonly components: number;
  readonly hasForces: boolean;
  /** For each load case. Empty where that has nothing on it. */
  readonly stations: readonly (readonly Loaded[])[];
}

export interface Space {
  readonly mesh: Mesh;
  readonly sectors: Sectors;
  readonly order: number;
  readonly components: number;
  readonly elements: readonly Element[];
  readonly size: number;
  /** By order: how many unknowns it has. */
  readonly counts: readonly number[];
  /** Those of the rigid motions that faces hold. */
  readonly rigid: readonly number[];
  /** Of all the coefficients. */
  readonly length: number;
}

/** A load below this share of the nominal stress is what rounding has left of one that the base state carries. */
const IDLE = 1e-8;

/** The cases differ only in the values of their loads and supports. */
export function spaceOf(cases: readonly Loading[], mesh: Mesh, order: number): Space {
  const [{ components }] = cases;
  const partings = partingsOf(cases[0], mesh);
  const levels: number[] = [];
  const declare = (level: number): number => levels.push(level) - 1;
  const known = new Map<string, number>();
  // A fan needs the front's degree only where it borders the front's own cell.
  const mouths = new Set(
    edgesOf(mesh.cells).flatMap((halves) =>
      halves.some(({ cell }) => mesh.cells[cell].kind === "front")
        ? halves.map(({ cell, index }) => 4 * cell + index)
        : [],
    ),
  );

  let length = 0;
  const elements = mesh.cells.map((cell, c): Element => {
    const shape = shapeOf(cell.kind !== "plain", order);
    const terms = shape.modes.flatMap(({ home, level, plainLevel }, mode) => {
      const own = cell.kind === "front" || (home.on === "side" && mouths.has(4 * c + home.index)) ? level : plainLevel;
      if (own > order) return [];
      const slot = home.on === "inside" ? INSIDE : home.on === "side" ? SIDES + home.index : home.index;
      const name = home.on === "inside" ? mode : home.on === "side" ? home.degree : 0;
      return partings.flatMap(({ sectors, columns }, k) =>
        sectors.jumpAt(c, slot).flatMap(([sector, sign]) => {
          const key = `${k} ${sector} ${name}`;
          const first = cached(known, key, () => columns.map(() => declare(own))[0]);
          return columns.map((column, j) => ({ mode, column, unknown: first + j, weight: sign * turnOf(cell, home) }));
        }),
      );
    });
    const stations = cases.map((model) => {
      const isActed = (own: Loaded): boolean =>
        own.holds.length > 0 || Math.hypot(...model.disturbance(own)) > IDLE * model.nominalStress;
      const isBare =
        model.actions.loadsOn(cell.patch).every(({ value }) => typeof value === "number") && !model.domain.isInfinite;
      if (isBare && !model.loadedOn(cell, 3, false).some(isActed)) return [];
      const own = model.loadedOn(cell, order + (shape.isRooted ? order + 2 : 3));
      return own.some(isActed) ? own : [];
    });
    const forces = isCrack(cell.patch) ? [] : forceTerms(cases, cell, shape, stations, declare);
    length += 2 * components * shape.modes.length;
    return {
      cell,
      shape,
      terms: [...terms, ...forces],
      offset: length - 2 * components * shape.modes.length,
      components,
      hasForces: forces.length > 0,
      stations,
    };
  });
  // Their equations have no diagonal, so they must follow some forces.
  const rigid = cases[0].balance.held.map(() => declare(1.5));

  const sequence = [...levels.keys()].sort((a, b) => levels[a] - levels[b]);
  const places = new Int32Array(levels.length);
  sequence.forEach((unknown, place) => (places[unknown] = place));
  const sides = inFours(levels.length);
  for (const term of elements.flatMap(({ terms }) => terms))
    term.unknown = term.unknown < 0 ? sides - 1 - term.unknown : places[term.unknown];
  const counts = Array.from(
    { length: order + 1 },
    (_, own) => levels.filter((level) => Math.floor(level) <= own).length,
  );
  return {
    mesh,
    sectors: partings[0].sectors,
    order,
    components,
    elements,
    size: levels.length,
    counts,
    rigid: rigid.map((unknown) => places[unknown]),
    length,
  };
}

/** The components, in groups that the same cracks part. A potential or a temperature may pass through some. */
function partingsOf({ bulk, domain }: Loading, mesh: Mesh): { sectors: Sectors; columns: number[] }[] {
  const sealed = bulk.axes.map((axis) =>
    domain.run.cracks
      .filter((crack) => (bulk.medium ? isPermeable(crack, axis) : crack.conducting))
      .map(({ name }) => name),
  );
  return groupedBy([...sealed.keys()], (k) => sealed[k].join()).map((columns) => ({
    sectors: new Sectors(mesh, sealed[columns[0]]),
    columns,
  }));
}

/** An odd mode changes its sign with the direction of its side, which is taken from the lower vertex. */
function turnOf({ corners }: Cell, home: Mode["home"]): number {
  if (home.on !== "side" || home.degree % 2 === 0) return 1;
  const [from, to] = [
    [0, 1],
    [1, 2],
    [3, 2],
  ][home.index];
  return corners[from] < corners[to] ? 1 : -1;
}

/** A force is its modes times the area, over u on a rooted cell. Load case k has the unknown -1 - k. */
function forceTerms(
  cases: readonly Loading[],
  cell: Cell,
  shape: Shape,
  stations: Element["stations"],
  declare: (level: number) => number,
): Term[] {
  const rule = stations.find((own) => own.length > 0);
  if (!rule) return [];
  const [{ components, bulk }] = cases;
  // The corners 0 and 3 are one, and so are their modes.
  const kept = [...shape.modes.keys()].filter((mode) => mode !== 3);
  const valuesAt = ({ u, v }: Loaded): number[] => {
    const all = modesAt(shape, u, v);
    return kept.map((mode) => (mode === 0 ? all[0] + all[3] : all[mode]));
  };
  const measureOf = ({ u, weight }: Loaded): number => (shape.isRooted ? weight / u : weight);
  const gram = kept.map(() => kept.map(() => 0));
  for (const station of rule) {
    const values = valuesAt(station);
    for (const [j, value] of values.entries()) addScaled(gram[j], measureOf(station) * value, values);
  }
  const factors = new CholeskyDecomposition(
    new Matrix(gram.map((row, i) => row.map((x, j) => (j > i ? gram[j][i] : x)))),
  );
  const termsOf = (
    own: readonly Loaded[],
    unknown: number,
    densityAt: (station: Loaded) => readonly number[],
  ): Term[] => {
    const moments = kept.map(() => bulk.axes.map(() => 0));
    for (const station of own) {
      const density = densityAt(station);
      for (const [j, value] of valuesAt(station).entries()) addScaled(moments[j], measureOf(station) * value, density);
    }
    const amounts = factors.solve(new Matrix(moments)).to2DArray();
    const least = 1e-11 * largest(amounts.flat(), Math.abs);
    return amounts.flatMap((row, j) =>
      row.flatMap((weight, k) =>
        Math.abs(weight) > least
          ? (j === 0 ? [0, 3] : [kept[j]]).map((mode) => ({ mode, column: components + k, unknown, weight }))
          : [],
      ),
    );
  };
  const loads = stations.flatMap((own, k) =>
    own.some((station) => Math.hypot(...cases[k].disturbance(station)) > IDLE * cases[k].nominalStress)
      ? termsOf(own, -1 - k, (station) =>
          cases[k].disturbance(station).map((x) => (shape.isRooted ? x * station.u : x)),
        )
      : [],
  );
  const [{ holds }] = rule;
  const reactions = holds.flatMap(({ direction }, h) =>
    kept.flatMap((mode, j) => {
      const { plainLevel } = shape.modes[mode];
      if (plainLevel >= shape.order) return [];
      const unknown = declare(plainLevel === 1 ? 1 : plainLevel + 1);
      // Over the radius, a force is about as stiff as a jump.
      const size = 1 / cell.map.radius;
      const directionAt = (station: Loaded): readonly number[] => station.holds.at(h)?.direction ?? direction;
      if (rule.some((station) => largest(added(directionAt(station), direction, -1), Math.abs) > 1e-10))
        return termsOf(rule, unknown, (station) => {
          const value = size * valuesAt(station)[j];
          return directionAt(station).map((x) => x * value);
        });
      return (j === 0 ? [0, 3] : [mode]).flatMap((own) =>
        direction.flatMap((x, k) =>
          x === 0 ? [] : [{ mode: own, column: components + k, unknown, weight: size * x }],
        ),
      );
    }),
  );
  return [...loads, ...reactions];
}

/** Of one load case. */
export function coefficientsOf(
  { elements, size, length, components }: Space,
  unknowns: Float64Array,
  side: number,
): Float64Array {
  const coefficients = new Float64Array(length);
  const load = inFours(size) + side;
  for (const { terms, offset } of elements) {
    for (const { mode, column, unknown, weight } of terms)
      coefficients[offset + 2 * components * mode + column] +=
        weight * (unknown < size ? unknowns[unknown] : Number(unknown === load));
  }
  return coefficients;
}

export function jumpAt(
  { shape, offset, components }: Element,
  coefficients: Float64Array,
  u: number,
  v: number,
): number[] {
  const sum = new Array<number>(components).fill(0);
  modesAt(shape, u, v).forEach((value, mode) => {
    for (let k = 0; k < components; k++) sum[k] += value * coefficients[offset + 2 * components * mode + k];
  });
  return sum;
}
