// The pieces into which the cracks cut the cells of a mesh, with their exact outlines.
//
// A cell that holds a tip is also parted by a seam from the tip to a corner, so that every piece is a simple region on
// which the angle round the tip has one value. Nothing jumps across a seam.

import { areaUnder, type Curve, lengthOf, line, offsetAt, part, reversed } from "../../geometry/curve.js";
import type { Domain } from "../../geometry/domain.js";
import { following } from "../../geometry/mesh/triangulate.js";
import { angleBetween, distance, dot, minus, type Point, positiveAngle, towards, unit } from "../../geometry/vector.js";
import { groupedBy, leastBy, neighbours, total } from "../../numerics/arrays.js";
import type { TipFrame } from "../tip-frame.js";
import { cellOf, crossingsOf, type Passage } from "./crossings.js";
import { cornersOf, type Mesh, type Stretch } from "./mesh.js";

/** Part of the outline of a piece, which lies on its left. */
export interface Border {
  readonly curve: Curve;
  /** Present on the boundary and on a crack. */
  readonly on?: Stretch;
}

/** A border on the boundary or on a crack. */
export interface Shore extends Required<Border> {
  readonly piece: number;
  /** On a crack, the piece at the other face. */
  readonly opposite?: number;
}

/** Pieces are numbered from 0. The first piece of each cell has the cell's number. */
export class Pieces {
  readonly shores: Shore[] = [];
  /** The two pieces at each tip. */
  readonly atTips = new Map<TipFrame, readonly number[]>();
  private readonly furtherCells: number[] = [];
  /** Of the pieces of cut cells. */
  private readonly outlines = new Map<number, readonly Border[]>();
  /** For the half-edges of cut cells, the pieces along each. */
  private readonly lining = new Map<number, readonly number[]>();

  private constructor(readonly mesh: Mesh) {}

  /** Nothing if the mesh is too coarse for the cracks, or one of them grazes it. */
  static of(domain: Domain, frames: readonly TipFrame[], mesh: Mesh): Pieces | undefined {
    const crossings = crossingsOf(domain, mesh);
    if (!crossings) return undefined;
    const pieces = new Pieces(mesh);
    for (const passages of groupedBy(crossings.passages, ({ cell }) => cell)) {
      const tips = frames.filter(({ point }) => passages.some(({ from, to }) => from === point || to === point));
      if (tips.length > 1 || !pieces.cut(passages, crossings.onEdges, tips.at(0))) return undefined;
    }
    for (const [e, on] of mesh.rim) pieces.shores.push({ curve: pieces.edge(e).curve, on, piece: pieces.along(e)[0] });
    return pieces;
  }

  get count(): number {
    return this.mesh.triangles.length / 3 + this.furtherCells.length;
  }

  cellOf(piece: number): number {
    const cells = this.mesh.triangles.length / 3;
    return piece < cells ? piece : this.furtherCells[piece - cells];
  }

  /** Whether a piece is a whole triangle with straight edges. */
  isPlain(piece: number): boolean {
    if (this.outlines.has(piece)) return false;
    const { halfedges, rim } = this.mesh;
    for (let e = 3 * piece; e < 3 * piece + 3; e++)
      if (halfedges[e] < 0 && rim.get(e)?.side.curve.kind === "arc") return false;
    return true;
  }

  outlineOf(piece: number): readonly Border[] {
    return this.outlines.get(piece) ?? [0, 1, 2].map((k) => this.edge(3 * piece + k));
  }

  areaOf(piece: number): number {
    return areaOf(this.outlineOf(piece));
  }

  /** The pieces that a half-edge borders, in its direction. */
  along(halfedge: number): readonly number[] {
    return this.lining.get(halfedge) ?? [cellOf(halfedge)];
  }

  private edge(e: number): Border {
    const { points, triangles, rim } = this.mesh;
    const [from, to, on] = [points[triangles[e]], points[triangles[following(e)]], rim.get(e)];
    return on ? { curve: part(on.side.curve, on.t0, on.t1, from, to), on } : { curve: line(from, to) };
  }

  /** Cuts the cell of some passages, and tells whether that left proper pieces. */
  private cut(passages: readonly Passage[], onEdges: ReadonlyMap<number, readonly Point[]>, tip?: TipFrame): boolean {
    const [{ cell }] = passages;
    const edges = [0, 1, 2].map((k) => parted(this.edge(3 * cell + k), onEdges.get(3 * cell + k)));
    const faces = passages.map(({ side, t0, t1, from, to }) => [
      { curve: part(side.curve, t0, t1, from, to), on: { side, t0, t1 } },
      { curve: part(side.curve, t1, t0, to, from), on: { side, t0: t1, t1: t0 } },
    ]);
    const seam = tip ? seamOf(tip, cornersOf(this.mesh, cell)) : [];
    const loops = loopsOf([...edges.flat(), ...faces.flat(), ...seam]);
    if (!loops?.every((loop) => areaOf(loop) > 0)) return false;

    const numbers = loops.map((loop, k) => {
      const piece = k === 0 ? cell : this.count;
      if (k > 0) this.furtherCells.push(cell);
      this.outlines.set(piece, loop);
      return piece;
    });
    const ownerOf = (border: Border): number => numbers[loops.findIndex((loop) => loop.includes(border))];
    edges.forEach((borders, k) => this.lining.set(3 * cell + k, borders.map(ownerOf)));
    for (const pair of faces)
      this.shores.push(...pair.map((face, k) => ({ ...face, piece: ownerOf(face), opposite: ownerOf(pair[1 - k]) })));
    if (tip) this.atTips.set(tip, seam.map(ownerOf));
    return true;
  }
}

function areaOf(outline: readonly Border[]): number {
  return total(outline, ({ curve }) => areaUnder(curve, outline[0].curve.from));
}

function parted(edge: Border, points: readonly Point[] = []): Border[] {
  if (points.length === 0) return [edge];
  const { from, to } = edge.curve;
  const stops = [from, ...[...points].sort((a, b) => distance(a, from) - distance(b, from)), to];
  return neighbours(stops).map(([a, b]) => ({ curve: line(a, b) }));
}

/** Both ways between a tip and the corner that is most nearly ahead of it. */
function seamOf({ point, heading }: TipFrame, corners: readonly Point[]): Border[] {
  const ahead = towards(heading);
  const corner = leastBy(corners, (each) => -dot(unit(minus(each, point)), ahead));
  return [{ curve: line(point, corner) }, { curve: line(corner, point) }];
}

/** The loops that come of always turning as far left as can be. Nothing if the borders do not close. */
function loopsOf(borders: readonly Border[]): Border[][] | undefined {
  const open = new Set(borders);
  const loops: Border[][] = [];
  for (const first of open) {
    const loop: Border[] = [];
    for (
      let border: Border | undefined = first;
      border !== first || loop.length === 0;
      border = nextOf(border, borders)
    ) {
      if (!border || !open.delete(border)) return undefined;
      loop.push(border);
    }
    loops.push(loop);
  }
  return loops;
}

function nextOf({ curve }: Border, borders: readonly Border[]): Border | undefined {
  // Curves that leave in one direction are told apart by where they have got to a short way out.
  const step = 1e-3 * lengthOf(curve);
  const outset = (leaving: Curve): Point => offsetAt(leaving, step / lengthOf(leaving));
  const back = outset(reversed(curve));
  const leaving = borders.filter((border) => border.curve.from === curve.to);
  return leastBy(leaving, (border) => positiveAngle(angleBetween(outset(border.curve), back) - 1e-9));
}
