// The triangles of one patch, by Delaunay refinement in its chart.

import { following, triangulate } from "../../geometry/mesh/triangulate.js";
import { cross, minus } from "../../geometry/vector.js";
import { groupedBy, largest, leastBy, total } from "../../numerics/arrays.js";
import { DisjointSets } from "../../numerics/disjoint-sets.js";
import type { Point, Triple } from "../../plan.js";
import { isLive } from "../geometry/fronts.js";
import type { Patch } from "../geometry/part.js";
import type { Skeleton } from "../geometry/skeleton.js";
import { distance, type Vec } from "../geometry/vec.js";
import { gapToChord } from "./layer.js";
import type { Link, Net } from "./net.js";
import { type Sizing, TURN } from "./sizing.js";

/** Over the size: the largest circumradius, and the nearest that a new point comes to others and to the links. */
const RADIUS = 0.72;
const SPACING = 0.6;
const ASIDE = 0.4;
const MOST_POINTS = 5000;

export class Face {
  /** The net's vertices, which come before the new points. */
  private readonly given: number[];
  private readonly places: Point[];
  private readonly links: { from: number; to: number }[];

  /** Triangles that touch a vertex of a front are left out, since its layer covers them. */
  constructor(
    private readonly skeleton: Skeleton,
    private readonly net: Net,
    private readonly patch: Patch,
    links: readonly Link[],
    private readonly onFront: ReadonlySet<number>,
    private readonly sizing: Sizing,
  ) {
    this.given = [...new Set(links.flat())];
    const local = new Map(this.given.map((vertex, k) => [vertex, k]));
    this.places = this.given.map((vertex) => patch.flat(net.points[vertex]));
    this.links = links.map(([from, to]) => ({ from: local.get(from) ?? 0, to: local.get(to) ?? 0 }));
  }

  /** Counter-clockwise about the patch's normal. Nothing if the links cross in the chart. */
  triangles(): Triple<number>[] | undefined {
    let triangles = this.cut();
    while (triangles && this.places.length < MOST_POINTS && this.refine(triangles)) triangles = this.cut();
    for (let pass = 0; triangles && pass < 2 && this.places.length > this.given.length; pass++) {
      this.smooth(triangles);
      triangles = this.cut();
    }
    const added = new Map<number, number>();
    const vertexOf = (k: number): number => {
      const vertex = this.given.at(k) ?? added.get(k) ?? this.net.add(this.patch.lift(this.places[k]));
      added.set(k, vertex);
      return vertex;
    };
    return triangles?.map(([a, b, c]) => [vertexOf(a), vertexOf(b), vertexOf(c)]);
  }

  private sizeAt(point: Vec): number {
    return Math.min(this.sizing(point), TURN * this.patch.bend(point));
  }

  private cut(): Triple<number>[] | undefined {
    const { places, links, patch } = this;
    const range = (axis: number): [number, number] => [
      Math.min(...places.map((p) => p[axis])),
      Math.max(...places.map((p) => p[axis])),
    ];
    let mesh: ReturnType<typeof triangulate>;
    try {
      mesh = triangulate(places, links, [range(0), range(1)]);
    } catch {
      return undefined;
    }
    const { triangles, halfedges } = mesh;
    const walls = new Set(links.flatMap(({ from, to }) => [`${from} ${to}`, `${to} ${from}`]));
    const regions = new DisjointSets(triangles.length / 3);
    halfedges.forEach((twin, e) => {
      if (twin > e && !walls.has(`${triangles[e]} ${triangles[following(e)]}`))
        regions.join(Math.floor(e / 3), Math.floor(twin / 3));
    });
    const cornersOf = (t: number): Triple<number> => [triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]];
    const all = Array.from({ length: triangles.length / 3 }, (_, t) => t);
    return groupedBy(all, (t) => regions.find(t)).flatMap((members) => {
      const region = members.map(cornersOf);
      if (region.flat().some((k) => k >= places.length || this.onFront.has(this.given[k]))) return [];
      const [a, b, c] = leastBy(region, (corners) => -this.areaOf(corners)).map((k) => places[k]);
      return isLive(this.skeleton, patch, patch.lift([(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3]))
        ? region
        : [];
    });
  }

  private areaOf([a, b, c]: readonly number[], places: readonly Point[] = this.places): number {
    return cross(minus(places[b], places[a]), minus(places[c], places[a]));
  }

  /** Returns whether it added any point. */
  private refine(triangles: readonly Triple<number>[]): boolean {
    const { places, patch } = this;
    const before = places.length;
    const points = places.map((place) => patch.lift(place));
    const holds = (corners: Triple<number>, place: Point): boolean =>
      corners.every((k, j) => cross(minus(places[corners[(j + 1) % 3]], places[k]), minus(place, places[k])) >= 0);
    const candidates = triangles.flatMap((corners) => {
      const [a, b, c] = corners.map((k) => places[k]);
      const middle: Point = [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3];
      const [p, q] = [minus(b, a), minus(c, a)];
      const [pp, qq, twice] = [p[0] ** 2 + p[1] ** 2, q[0] ** 2 + q[1] ** 2, 2 * cross(p, q)];
      const center: Point = [a[0] + (q[1] * pp - p[1] * qq) / twice, a[1] + (p[0] * qq - q[0] * pp) / twice];
      const excess = largest(corners, (k) => distance(points[k], patch.lift(center))) / this.sizeAt(patch.lift(middle));
      return excess > RADIUS ? [{ excess, tries: [center, middle] }] : [];
    });
    for (const { tries } of candidates.sort((a, b) => b.excess - a.excess)) {
      const place = tries.find((own) => {
        const point = patch.lift(own);
        const size = this.sizeAt(point);
        return (
          points.every((other) => distance(other, point) > SPACING * size) &&
          this.links.every(
            ({ from, to }) =>
              gapToChord(point, points[from], points[to]) > ASIDE * Math.min(size, distance(points[from], points[to])),
          ) &&
          triangles.some((corners) => holds(corners, own))
        );
      });
      if (place) points[places.push(place) - 1] = patch.lift(place);
    }
    return places.length > before;
  }

  /** Draws each new point towards its neighbours, the more so where elements are small. */
  private smooth(triangles: readonly Triple<number>[]): void {
    const { places } = this;
    for (let k = this.given.length; k < places.length; k++) {
      const around = triangles.filter((corners) => corners.includes(k));
      const others = around.flat().filter((other) => other !== k);
      const weights = others.map((other) => 1 / this.sizeAt(this.patch.lift(places[other])));
      const mean = (axis: number): number =>
        total(others.keys(), (j) => weights[j] * places[others[j]][axis]) / total(weights, Number);
      const moved = places.with(k, [(places[k][0] + mean(0)) / 2, (places[k][1] + mean(1)) / 2]);
      if (around.length > 0 && around.every((corners) => this.areaOf(corners, moved) > 0.5 * this.areaOf(corners)))
        places[k] = moved[k];
    }
  }
}
