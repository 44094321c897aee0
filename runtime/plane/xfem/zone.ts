// The neighbourhood of a tip in a cut mesh: which nodes are enriched, and the weight of the interaction integral.

import { curvatureAt } from "../../geometry/curve.js";
import { cross, distance, dot, minus, type Point, scaled, towards } from "../../geometry/vector.js";
import { clamp, largest, total } from "../../numerics/arrays.js";
import { clearRadius } from "../extraction/recipe.js";
import type { TipFrame } from "../tip-frame.js";
import { cornersOf } from "./mesh.js";
import type { Pieces } from "./pieces.js";

/** The interaction integral reaches this many times as far as the cells round the tip's own, if it has the room. */
const WIDTH = 3;

export class Zone {
  /** The nodes that have the tip functions. */
  readonly enriched: ReadonlySet<number>;
  /** The weight at the nodes where it is not zero. It is 1 on the tip's cell, and linear on each other. */
  readonly weights = new Map<number, number>();
  /** Whether the cells round the tip's own hold nothing but its side of the crack. All else here relies on that. */
  readonly isClear: boolean;
  /** One of the two at the tip. */
  readonly piece: number;
  private readonly own: readonly number[];
  private readonly ahead: Point;

  /** The nodes within `radius` are enriched, and those of the tip's cell in any case. The weight has at least a `span`. */
  constructor(
    readonly frame: TipFrame,
    private readonly pieces: Pieces,
    radius: number,
    span: number,
  ) {
    const { points, triangles } = pieces.mesh;
    this.piece = pieces.atTips.get(frame)?.[0] ?? 0;
    const cell = pieces.cellOf(this.piece);
    this.own = [...triangles.subarray(3 * cell, 3 * cell + 3)];
    this.ahead = towards(frame.heading);
    const distances = points.map((point) => distance(point, frame.point));
    // How far from the tip the cells of each node reach.
    const reaches = new Float64Array(points.length);
    for (let e = 0; e < triangles.length; e += 3) {
      const reach = Math.max(distances[triangles[e]], distances[triangles[e + 1]], distances[triangles[e + 2]]);
      for (let k = e; k < e + 3; k++) reaches[triangles[k]] = Math.max(reaches[triangles[k]], reach);
    }
    const core = largest(this.own, (node) => reaches[node]);
    const outer = Math.min(clearRadius(frame), Math.max(WIDTH * core, span));
    const inner = Math.max(core, outer / 2);
    this.isClear = core < outer;
    const enriched = new Set(this.own);
    reaches.forEach((reach, node) => {
      if (distances[node] <= radius) enriched.add(node);
      if (reach > 0 && reach < outer) this.weights.set(node, clamp((outer - reach) / (outer - inner), 0, 1));
    });
    this.enriched = enriched;
  }

  /**
   * The angle round which a node's tip functions are continuous on a piece. The cells of most nodes do not surround the
   * tip, so one branch serves for all of them. For the others, the branch cut follows the crack.
   */
  bearingOf(node: number, piece: number): number {
    return this.own.includes(node) ? this.bearingOn(piece) : this.angleOf(this.pieces.mesh.points[node]);
  }

  /** The same for the branch that is cut along the crack, on a piece where the weight is not zero. */
  bearingOn(piece: number): number {
    const { frame, pieces, ahead } = this;
    const face = pieces.outlineOf(piece).find(({ on }) => on?.side === frame.side)?.on;
    if (face) return (face.t0 < face.t1 === (frame.t === 1) ? 1 : -1) * (Math.PI / 2);
    const corners = cornersOf(pieces.mesh, pieces.cellOf(piece));
    const middle = scaled([total(corners, ([x]) => x), total(corners, ([, y]) => y)], 1 / 3);
    const [offset, angle] = [minus(middle, frame.point), this.angleOf(middle)];
    // Behind the tip, a piece may lie between the tangent and a curved crack.
    const height =
      cross(ahead, offset) - (cross(ahead, curvatureAt(frame.side.curve, frame.t)) * dot(offset, offset)) / 2;
    return dot(ahead, offset) < 0 && height * angle < 0 ? angle + Math.sign(height) * 2 * Math.PI : angle;
  }

  private angleOf(point: Point): number {
    const offset = minus(point, this.frame.point);
    return Math.atan2(cross(this.ahead, offset), dot(this.ahead, offset));
  }
}
