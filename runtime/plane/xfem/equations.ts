// The equations of a space, as cliques of a sparse matrix, and their solution.

import { axisVector } from "../../material/medium.js";
import { inner, leastBy } from "../../numerics/arrays.js";
import { Gram } from "../../numerics/gram.js";
import { type Settled, solveSemidefinite } from "../../numerics/sparse/semidefinite.js";
import { SparseMatrix } from "../../numerics/sparse/sparse-matrix.js";
import { position } from "../../numerics/symmetric-matrix.js";
import { siteAt } from "../place.js";
import { extension, type Motion, workOf } from "../rigid.js";
import { type Field, type Locator, scalarAt } from "./field.js";
import { areaRule } from "./quadrature.js";
import { addForce, addLoads, heldPieces, writeHold } from "./shores.js";
import type { Space } from "./space.js";

/** A clique other than the stiffness of a piece. */
interface Term {
  /** Where it lies. */
  readonly piece: number;
  readonly blocks: readonly number[];
  readonly write: (packed: Float64Array) => void;
}

export class Equations {
  readonly matrix: SparseMatrix;
  private readonly terms: readonly Term[];
  private readonly b: Float64Array;
  private readonly gram = new Gram();

  /** `warmth` is the temperature, on the same pieces. */
  constructor(
    private readonly space: Space,
    private readonly warmth?: Field,
  ) {
    const { pieces, starts, blocks } = space;
    this.b = new Float64Array(space.size);
    const holds = pieces.shores.flatMap((shore): Term[] => {
      const held = heldPieces(space, shore).flatMap((piece) => blocks[piece]);
      const write = (packed: Float64Array): void => {
        writeHold(space, shore, warmth, packed, this.b);
      };
      return held.length > 0 ? [{ piece: shore.piece, blocks: held, write }] : [];
    });
    this.terms = [...holds, ...springsOf(space)];
    const cliques = [...blocks, ...this.terms.map((term) => term.blocks)];
    const { points, triangles } = pieces.mesh;
    const centers = new Float64Array(2 * cliques.length);
    for (let clique = 0; clique < cliques.length; clique++) {
      const first = 3 * pieces.cellOf(clique < pieces.count ? clique : this.terms[clique - pieces.count].piece);
      for (let e = first; e < first + 3; e++) {
        centers[2 * clique] += points[triangles[e]][0] / 3;
        centers[2 * clique + 1] += points[triangles[e]][1] / 3;
      }
    }
    this.matrix = new SparseMatrix({ starts, cliques, centers });
  }

  solve(locator: Locator, onWork: (share: number) => void): Settled {
    const { space, b, terms } = this;
    const { pieces, model } = space;
    for (const shore of pieces.shores) addLoads(space, shore, b);
    for (const { point, force } of model.forces) {
      const own = model.medium.axes.map((axis) => force[axis]);
      addForce(space, locator.pieceAt(siteAt(point)), point, own, b);
    }
    const { count } = pieces;
    const write = (clique: number, packed: Float64Array): void => {
      if (clique < count) this.writeStiffness(clique, packed);
      else terms[clique - count].write(packed);
    };
    // Far below what the order can reach on any mesh.
    return solveSemidefinite(this.matrix, write, b, 10 ** -(5 + space.order), onWork);
  }

  /** The products of the scalar functions' gradients are integrated first, and the material is applied to their sums. */
  private writeStiffness(piece: number, packed: Float64Array): void {
    const { space, gram, warmth, b } = this;
    const { pieces, order, lenses, law } = space;
    const rule = areaRule(pieces, piece, { count: order + (warmth ? 1 : 0), tips: space.tipsOn(piece), lenses });
    const shapes = space.shapesOn(piece);
    const unknowns = warmth && space.unknownsOf(piece);
    gram.begin(2 * shapes.count, rule.length / 3);
    for (let k = 0; k < rule.length; k += 3) {
      shapes.evaluate(rule[k], rule[k + 1]);
      const { gradients } = shapes;
      gram.set(k / 3, rule[k + 2], gradients);
      if (!unknowns) continue;
      const heat = rule[k + 2] * scalarAt(warmth, piece, rule[k], rule[k + 1]);
      for (let f = 0, at = 0; f < 2 * shapes.count; f += 2)
        for (let i = 0; i < 2 * law.n; i += 2)
          b[unknowns[at++]] -= heat * (gradients[f] * law.thermal[i] + gradients[f + 1] * law.thermal[i + 1]);
    }
    contract(gram.sum(), shapes.count, law.stiffness, law.n, packed);
  }
}

function contract(sums: Float64Array, count: number, stiffness: Float64Array, n: number, packed: Float64Array): void {
  for (let f = 0, at = 0; f < count; f++) {
    const row = position(2 * f, 0);
    for (let i = 0; i < n; i++) {
      const forX = 4 * n * i;
      const forY = forX + 2 * n;
      for (let g = 0; g <= f; g++) {
        const xx = sums[row + 8 * g];
        const yx = sums[row + 8 * g + 1];
        const xy = sums[row + 8 * g + 4];
        const yy = sums[row + 8 * g + 5];
        for (let j = 0, end = g < f ? 2 * n : 2 * i + 2; j < end; j += 2)
          packed[at++] =
            xx * stiffness[forX + j] +
            xy * stiffness[forX + j + 1] +
            yx * stiffness[forY + j] +
            yy * stiffness[forY + j + 1];
      }
    }
  }
}

/** One at a node of the boundary for each motion that no edge resists. The loads balance, so they carry no force. */
function springsOf({ model, pieces, blocks, starts, law }: Space): Term[] {
  const { balance, domain, medium } = model;
  const { points, triangles, rim } = pieces.mesh;
  const motions = [...balance.pinned, ...balance.free];
  const options = [...rim.keys()].flatMap((e) =>
    medium.axes.map((axis, i) => {
      const work = workOf(domain, points[triangles[e]], axisVector(axis));
      return { e, i, moves: motions.map((motion) => inner(work, motion)) };
    }),
  );
  const stopped: Motion[] = [];
  return motions.map(() => {
    const { e, i, moves } = leastBy(options, (option) =>
      stopped.reduce((sum, other) => sum + inner(option.moves, other) ** 2, -inner(option.moves, option.moves)),
    );
    stopped.push(...extension(stopped, [moves]));
    const [piece] = pieces.along(e);
    const block = blocks[piece][e % 3];
    const size = starts[block + 1] - starts[block];
    const write = (packed: Float64Array): void => {
      packed.fill(0, 0, (size * (size + 1)) / 2)[(i * (i + 3)) / 2] = law.stiffness[2 * i * (2 * law.n + 1)];
    };
    return { piece, blocks: [block], write };
  });
}
