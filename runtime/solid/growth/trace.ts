// One front at the grid, and the way its points slide along it.
//
// Let the parameter of a front be that of the conformal map of what lies outside the crack, and p its pace |X'|. Then
//
//   K = g sqrt(p area) / length
//
// has the same g at every point of every ellipse under a uniform load, and to first order on any wavy circle or line. So g
// changes slowly and can be interpolated between solved states, while the root damps short waves as the true K does.
// The logarithm of p is conjugate to the angle of the normal, so p follows from the shape alone.

import { combined, cross, dot, left, minus, norm, right, scaled, unit } from "../../geometry/vector.js";
import { inner, total } from "../../numerics/arrays.js";
import type { Point } from "../../plan.js";
import type { Face } from "./section.js";
import { GRID, INTERVALS, type Series, type Terms, WEIGHTS } from "./series.js";

/** The end of a front slides as if it met its face at no less than this angle. */
const GRAZING = 0.15;
/** The parameter closes in on the conformal one so many times while the front advances by its length. */
const PULL = 60;

export class Trace {
  readonly points: readonly Point[];
  readonly paces: readonly number[];
  readonly normals: readonly Point[];
  readonly length: number;
  private known?: { readonly angles: readonly number[]; readonly conformal: readonly number[] };

  constructor(
    private readonly series: Series,
    terms: Terms,
    private readonly hosts: readonly Face[],
  ) {
    const velocities = series.velocities(terms);
    this.points = series.points(terms);
    this.paces = velocities.map(norm);
    this.normals = velocities.map((velocity) => right(unit(velocity)));
    this.length = inner(this.paces, WEIGHTS);
  }

  /** p. */
  get conformal(): readonly number[] {
    return this.turns().conformal;
  }

  /** Of the points, when they advance at these speeds. They slide so that their paces near those of p, as `filter` keeps it. */
  velocities(speeds: readonly number[], filter: Series): Point[] {
    const { paces, normals, length } = this;
    const { angles, conformal } = this.turns();
    const pull = (PULL * inner(speeds, WEIGHTS)) / length;
    const stretches = filter.smoothed(conformal.map(Math.log)).map((aim, j) => pull * (aim - Math.log(paces[j])));
    const [gained, lengths] = [[0], [0]];
    for (let j = 1; j <= INTERVALS; j++) {
      const wanted = (paces[j - 1] * stretches[j - 1] + paces[j] * stretches[j]) / (2 * INTERVALS);
      gained.push(gained[j - 1] + wanted - ((speeds[j - 1] + speeds[j]) / 2) * (angles[j] - angles[j - 1]));
      lengths.push(lengths[j - 1] + (paces[j - 1] + paces[j]) / (2 * INTERVALS));
    }
    const ends = this.ends().map(({ j, normal, lever }) => -speeds[j] * dot(normals[j], normal) * lever);
    const [first = 0, last = 0] = ends;
    const slips = gained.map((own, j) => first + own + ((last - first - gained[INTERVALS]) * lengths[j]) / length);
    const spin = ends.length > 0 ? 0 : total(GRID.keys(), (j) => (WEIGHTS[j] * slips[j]) / paces[j]);
    return normals.map((normal, j) => combined(speeds[j], normal, slips[j] - spin * paces[j], left(normal)));
  }

  /** The points, slid along the curve until its ends are on their faces. */
  seated(): Point[] {
    const [first, last] = this.ends().map(({ j, point, normal, lever }) =>
      scaled(left(this.normals[j]), dot(minus(point, this.points[j]), normal) * lever),
    );
    return this.points.map((point, j) => combined(1, point, 1, combined(1 - GRID[j], first, GRID[j], last)));
  }

  /** `lever` is how far the front must run along itself to get one unit across the face. */
  private ends(): { j: number; point: Point; normal: Point; lever: number }[] {
    return this.hosts.map((face, end) => {
      const j = end * INTERVALS;
      const { point, normal } = face.touch(this.points[j]);
      const sine = dot(left(this.normals[j]), normal);
      return { j, point, normal, lever: (sine < 0 ? -1 : 1) / Math.max(Math.abs(sine), GRAZING) };
    });
  }

  private turns(): NonNullable<Trace["known"]> {
    if (this.known) return this.known;
    const { normals } = this;
    let angle = 0;
    const angles = normals.map((normal, j) => {
      const before = normals[Math.max(j - 1, 0)];
      return (angle += Math.atan2(cross(before, normal), dot(before, normal)));
    });
    // A front that turns evenly, and meets its faces at right angles, has an even pace.
    const [first = 0, last = 0] = this.ends().map(({ j, normal }) =>
      Math.atan(dot(normals[j], normal) / dot(left(normals[j]), normal)),
    );
    const uneven = GRID.map((t, j) => angles[j] - t * angle + (1 - t) * first + t * last);
    const paces = this.series.conjugate(uneven).map((value) => Math.exp(-value));
    const scale = this.length / inner(paces, WEIGHTS);
    return (this.known = { angles, conformal: paces.map((pace) => scale * pace) });
  }
}
