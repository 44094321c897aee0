// The triangles of one patch, by Delaunay refinement in its chart.

import { BoxIndex } from "../../geometry/box-index.js";
import { boxRound, squareAbout } from "../../geometry/box.js";
import { following, triangulate, type Triangulation } from "../../geometry/mesh/triangulate.js";
import { cross, minus } from "../../geometry/vector.js";
import { groupedBy, largest, leastBy, total } from "../../numerics/arrays.js";
import { DisjointSets } from "../../numerics/disjoint-sets.js";
import { append, cached } from "../../numerics/maps.js";
import type { Point, Triple } from "../../plan.js";
import { BoundsIndex } from "../geometry/bounds-index.js";
import { isLive } from "../geometry/fronts.js";
import type { Patch } from "../geometry/part.js";
import type { Skeleton } from "../geometry/skeleton.js";
import { boundsOf, distance, type Vec } from "../geometry/vec.js";
import { gapToChord } from "./layer.js";
import type { Link, Net } from "./net.js";
import { type Sizing, TURN } from "./sizing.js";

/** Over the size: the largest circumradius, and the nearest that a new point comes to others and to the links. */
const RADIUS = 0.72;
const SPACING = 0.6;
const ASIDE = 0.4;

/** Where a new point might go, with the size there. */
interface Site {
  readonly place: Point;
  readonly point: Vec;
  readonly size: number;
}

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

  /** Counter-clockwise about the patch's normal. Nothing if the links cross in the chart. Refining stops past `most` points. */
  triangles(most: number): Triple<number>[] | undefined {
    let triangles = this.cut();
    while (triangles && this.places.length <= most && this.refine(triangles)) triangles = this.cut();
    for (let pass = 0; triangles && pass < 2 && this.places.length > this.given.length; pass++) {
      this.smooth(triangles);
      triangles = this.cut();
    }
    const added = new Map<number, number>();
    const vertexOf = (k: number): number =>
      this.given.at(k) ?? cached(added, k, () => this.net.add(this.patch.lift(this.places[k])));
    return triangles?.map(([a, b, c]) => [vertexOf(a), vertexOf(b), vertexOf(c)]);
  }

  private sizeAt(point: Vec): number {
    return Math.min(this.sizing(point), TURN * this.patch.bend(point));
  }

  private cut(): Triple<number>[] | undefined {
    const { places, links, patch } = this;
    let mesh: Triangulation;
    try {
      mesh = triangulate(places, links, boxRound(places));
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
      const greatest = leastBy(region, (corners) => -this.areaOf(corners));
      return isLive(this.skeleton, patch, patch.lift(this.middleOf(greatest))) ? region : [];
    });
  }

  /** Twice over, in the chart. */
  private areaOf([a, b, c]: Triple<number>): number {
    const { places } = this;
    return cross(minus(places[b], places[a]), minus(places[c], places[a]));
  }

  private middleOf(corners: Triple<number>): Point {
    const [a, b, c] = corners.map((k) => this.places[k]);
    return [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3];
  }

  private circumcenterOf(corners: Triple<number>): Point {
    const [a, b, c] = corners.map((k) => this.places[k]);
    const [p, q] = [minus(b, a), minus(c, a)];
    const [pp, qq, twice] = [p[0] ** 2 + p[1] ** 2, q[0] ** 2 + q[1] ** 2, 2 * cross(p, q)];
    return [a[0] + (q[1] * pp - p[1] * qq) / twice, a[1] + (p[0] * qq - q[0] * pp) / twice];
  }

  private siteAt(place: Point): Site {
    const point = this.patch.lift(place);
    return { place, point, size: this.sizeAt(point) };
  }

  /** Gives each triangle that is too large, the worst first, a point at its first site with room. Returns whether it added any. */
  private refine(triangles: readonly Triple<number>[]): boolean {
    const { places, patch } = this;
    const points = places.map((place) => patch.lift(place));
    const coarse = triangles.flatMap((corners) => {
      const [center, middle] = [this.circumcenterOf(corners), this.siteAt(this.middleOf(corners))];
      const excess = largest(corners, (k) => distance(points[k], patch.lift(center))) / middle.size;
      return excess > RADIUS ? [{ excess, center, middle }] : [];
    });
    if (coarse.length === 0) return false;
    const [isCovered, isClear] = [this.coverOf(triangles), this.clearOfLinks(points)];
    const choices = coarse
      .sort((a, b) => b.excess - a.excess)
      .map(({ center, middle }) => (isCovered(center) ? [this.siteAt(center), middle] : [middle]).filter(isClear));
    // The index cannot grow, so it holds every site from the start.
    const all = [...points, ...choices.flat().map(({ point }) => point)];
    const [index, taken] = [new BoundsIndex(all, (point) => [point, point]), new Set(points)];
    const hasRoom = ({ point, size }: Site): boolean =>
      index
        .meeting(boundsOf([point], SPACING * size))
        .every((other) => !taken.has(other) || distance(other, point) > SPACING * size);
    for (const sites of choices) {
      const site = sites.find(hasRoom);
      if (!site) continue;
      places.push(site.place);
      taken.add(site.point);
    }
    return places.length > points.length;
  }

  /** Gives whether a place is in one of the triangles. */
  private coverOf(triangles: readonly Triple<number>[]): (place: Point) => boolean {
    const outlines = triangles.map((corners) => corners.map((k) => this.places[k]));
    const index = new BoxIndex(outlines.map(boxRound));
    const holds = (outline: readonly Point[], place: Point): boolean =>
      outline.every((corner, j) => cross(minus(outline[(j + 1) % 3], corner), minus(place, corner)) >= 0);
    return (place) => index.meeting(squareAbout(place, 0)).some((t) => holds(outlines[t], place));
  }

  /** Gives whether a site keeps its distance from the links between these points. */
  private clearOfLinks(points: readonly Vec[]): (site: Site) => boolean {
    const chords = this.links.map(({ from, to }): [Vec, Vec] => [points[from], points[to]]);
    const index = new BoundsIndex(chords, (ends) => boundsOf(ends, ASIDE * distance(...ends)));
    return ({ point, size }) =>
      index
        .meeting([point, point])
        .every((ends) => gapToChord(point, ...ends) > ASIDE * Math.min(size, distance(...ends)));
  }

  /** Draws each new point towards its neighbours, the more so where elements are small, unless that halves a triangle. */
  private smooth(triangles: readonly Triple<number>[]): void {
    const { places } = this;
    const fans = new Map<number, Triple<number>[]>();
    for (const corners of triangles) for (const k of corners) append(fans, k, corners);
    const weights = places.map((place) => 1 / this.siteAt(place).size);
    for (let k = this.given.length; k < places.length; k++) {
      const [before, around] = [places[k], fans.get(k)];
      if (!around) continue;
      const others = around.flat().filter((other) => other !== k);
      const mean = (axis: number): number =>
        total(others, (j) => weights[j] * places[j][axis]) / total(others, (j) => weights[j]);
      const areas = around.map((corners) => this.areaOf(corners));
      places[k] = [(before[0] + mean(0)) / 2, (before[1] + mean(1)) / 2];
      if (around.every((corners, j) => this.areaOf(corners) > 0.5 * areas[j]))
        weights[k] = 1 / this.siteAt(places[k]).size;
      else places[k] = before;
    }
  }
}
