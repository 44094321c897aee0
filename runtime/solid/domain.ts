// The geometry of a run: its parts, cut by each other, in lengths over the size of the whole.

import { showPoint } from "../format.js";
import { refuse } from "../notices.js";
import { leastBy, smallest } from "../numerics/arrays.js";
import { evenGrid } from "../numerics/roots.js";
import type { Crack, Point } from "../plan.js";
import { BoundsIndex } from "./geometry/bounds-index.js";
import { type Front, frontsOf, isLive, placeOn } from "./geometry/fronts.js";
import { grownCrack, type Outlines } from "./geometry/grown.js";
import { isCrack, nameOf, type Owner, type Part, projected } from "./geometry/part.js";
import { boxOf, polyhedronOf } from "./geometry/polyhedron.js";
import { cylinderOf, ellipsoidOf } from "./geometry/round.js";
import { ellipseFront, type Level, rectangleCrack, roundCrack, throughCrack } from "./geometry/sheets.js";
import { boundsOfPart, piecesByOwner, type Skeleton, skeletonOf } from "./geometry/skeleton.js";
import { crossings, nearestOn } from "./geometry/tracks.js";
import { across, between, boundsOf, distance, minus, norm, plus, scaled, unit, type Vec, vec } from "./geometry/vec.js";
import type { FlatCrack, FlatShape, RoundShape, SolidRun, SolidShape } from "./plan.js";

export class Domain {
  readonly center: Vec;
  readonly size: number;
  readonly isInfinite: boolean;
  readonly skeleton: Skeleton;
  readonly fronts: readonly Front[];
  /** The names of the cracks that have a path. */
  readonly throughCracks: ReadonlySet<string>;

  /** `grown` has the fronts of the cracks that have grown. */
  constructor(
    readonly run: SolidRun,
    private readonly grown: Outlines = new Map(),
  ) {
    const { body, holes, cracks } = run;
    this.isInfinite = body.shape.kind === "infinite";
    this.throughCracks = new Set(cracks.flatMap((crack) => ("path" in crack ? crack.name : [])));
    const spans =
      body.shape.kind === "infinite"
        ? [...holes.flatMap(({ shape }) => spanOf(shape)), ...cracks.flatMap((crack) => this.spanOfCrack(crack))]
        : spanOf(body.shape);
    const bounds = boundsOf(
      spans.length > 0 ? spans : spanOf({ kind: "ellipsoid", center: [0, 0, 0], radii: [1, 1, 1] }),
    );
    this.center = between(...bounds, 0.5);
    this.size = distance(...bounds);
    if (!(this.size > 1e-15 && this.size < 1e15 && norm(this.center) < 1e5 * this.size))
      refuse("out-of-scale", body.at, body.name);

    const solids = [
      ...(body.shape.kind === "infinite"
        ? []
        : [{ owner: { role: "body", name: body.name, at: body.at } as const, shape: body.shape }]),
      ...holes.map(({ name, at, shape }) => ({ owner: { role: "hole", name, at } as const, shape })),
    ];
    const drafts = solids.map(({ owner, shape }) => this.partOf(owner, shape, 0));
    const sheets = cracks.map((crack) => {
      const [drawn, fronts] = [this.sheetOf(crack, drafts), grown.get(crack.name)];
      return fronts ? grownCrack(drawn, fronts, this.size) : drawn;
    });
    const near = new BoundsIndex([...drafts, ...sheets], boundsOfPart);
    const parts = solids.map(({ owner, shape }, k) =>
      "radius" in shape || "radii" in shape
        ? withClearSeams(
            (turn) => this.partOf(owner, shape, turn),
            near.meeting(boundsOfPart(drafts[k])).filter((other) => other !== drafts[k]),
          )
        : drafts[k],
    );
    this.skeleton = skeletonOf([...parts, ...sheets]);
    this.check();
    this.fronts = frontsOf(this.skeleton);
  }

  /** For a run that lacks some cracks, which touch nothing. The rest keeps its patches and its lengths. */
  restrictedTo(run: SolidRun): Domain {
    const names = new Set(run.cracks.map(({ name }) => name));
    const isKept = ({ owner }: { readonly owner: Owner }): boolean => owner.role !== "crack" || names.has(owner.name);
    const { parts, pieces, vertices } = this.skeleton;
    const skeleton = {
      vertices,
      parts: parts.filter(isKept),
      pieces: pieces.filter(({ patches }) => patches.every(isKept)),
    };
    return Object.assign(Object.create(Domain.prototype) as Domain, this, {
      run,
      skeleton,
      fronts: this.fronts.filter(isKept),
    });
  }

  local(point: Vec): Vec {
    return scaled(minus(point, this.center), 1 / this.size);
  }

  /** In metres. */
  global(point: Vec): Vec {
    return plus(this.center, point, this.size);
  }

  show(point: Vec): string {
    return showPoint(
      vec((k) => (Math.abs(this.global(point)[k]) < 1e-9 * this.size ? 0 : this.global(point)[k])),
      this.run.units,
    );
  }

  levelOf({ center, normal, along }: FlatShape): Level {
    return { center: this.local(center), normal: unit(normal), along: unit(across(along, unit(normal))) };
  }

  private spanOfCrack(crack: Crack | FlatCrack): Vec[] {
    if ("path" in crack)
      refuse(
        "solid-lacks",
        crack.at,
        "a through crack in an infinite body",
        "use a plane problem, or a long rectangle",
      );
    const { center, radii } = crack.shape;
    const fronts = this.grown.get(crack.name) ?? [];
    const reach = Math.max(...radii, ...fronts.flatMap(({ at }) => evenGrid(16).map((t) => Math.hypot(...at(t)))));
    return spanOf({ kind: "ellipsoid", center, radii: [reach, reach, reach] });
  }

  private partOf(owner: Owner, shape: SolidShape, turn: number): Part {
    const { size } = this;
    const [low, high] = boundsOf(spanOf(shape).map((point) => this.local(point)));
    const extents = "radius" in shape ? [shape.radius / size, distance(shape.from, shape.to) / size] : minus(high, low);
    if (!extents.every((extent) => extent > 1e-6 && extent < 1e4))
      refuse("degenerate-shape", owner.at, owner.name, "is too thin, too small or too large beside the rest");
    switch (shape.kind) {
      case "box":
        return boxOf(owner, low, high);
      case "cylinder":
        return cylinderOf(owner, this.local(shape.from), this.local(shape.to), shape.radius / size, turn);
      case "ellipsoid":
        return ellipsoidOf(owner, this.local(shape.center), scaled(shape.radii, 1 / size), turn);
      case "mesh": {
        const facets = shape.groups.flatMap(({ names, triangles }) =>
          triangles.map((corners) => ({ corners, faces: names })),
        );
        return polyhedronOf(
          owner,
          shape.points.map((point) => this.local(point)),
          facets,
          (point) => this.show(point),
        );
      }
    }
  }

  private sheetOf(crack: Crack | FlatCrack, solids: readonly Part[]): Part {
    const { size } = this;
    const owner = { role: "crack", name: crack.name, at: crack.at } as const;
    const extents =
      "path" in crack
        ? crack.path.map(({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1]))
        : crack.shape.radii;
    if (this.grown.size === 0 && !extents.every((extent) => extent > 1e-5 * size && extent < 1e3 * size))
      refuse("degenerate-shape", crack.at, crack.name, "is too small or too large beside the rest");
    if ("path" in crack) {
      const [low, high] = boundsOf(
        solids.flatMap(({ patches }) => patches.flatMap(({ bounds }) => bounds)),
        0.1,
      );
      const footOf = ([x, y]: Point): Vec => vec((k) => (k === 2 ? low[2] : this.local([x, y, 0])[k]));
      const path = crack.path.map(({ from, to, through }) => ({
        from: footOf(from),
        to: footOf(to),
        through: through && footOf(through),
      }));
      return throughCrack(owner, path, high[2] - low[2]);
    }
    const { kind, radii } = crack.shape;
    const [level, own] = [this.levelOf(crack.shape), [radii[0] / size, radii[1] / size] as const];
    return kind === "rectangle" ? rectangleCrack(owner, level, own) : roundCrack(owner, level, ellipseFront(own));
  }

  private check(): void {
    const { parts, pieces } = this.skeleton;
    for (const { patches } of pieces) {
      const [first, second] = [...new Set(patches.filter(isCrack).map(({ owner }) => owner))];
      if (second as Owner | undefined)
        refuse(
          "solid-lacks",
          second.at,
          `cracks that meet, as ${first.name} and ${second.name} do`,
          "leave a ligament between them",
        );
    }
    const [index, byOwner] = [
      new BoundsIndex(
        parts.flatMap(({ patches }) => patches),
        ({ bounds }) => bounds,
      ),
      piecesByOwner(this.skeleton),
    ];
    for (const part of parts.filter(({ owner }) => owner.role !== "body")) {
      const { owner, patches } = part;
      const own = byOwner.get(owner) ?? [];
      // A seam may lie outside while some of the part is in, but then another part's surface cuts it.
      if (own.length === 0) refuse(owner.role === "crack" ? "crack-outside" : "hole-outside", owner.at, owner.name);
      if (owner.role === "hole") continue;
      for (const other of index.meeting(boundsOfPart(part)).filter((patch) => patch.owner !== owner)) {
        const isShared = (point: Vec): boolean =>
          patches.some(
            (patch) =>
              [patch, other].every((one) => Math.abs(one.offset(point)) < 1e-8 && one.margin(point) > -1e-8) &&
              norm(across(patch.normal(point), other.normal(point))) < 1e-6,
          );
        const live = own.map((piece) => placeOn(piece, 0.5)).filter(isShared);
        if (live.some((point) => isLive(this.skeleton, other, projected(other, point))))
          refuse("crack-overlap", owner.at, owner.name, nameOf(other));
      }
    }
  }
}

/** Points whose bounds are those of a shape. */
function spanOf(shape: SolidShape | RoundShape): Vec[] {
  switch (shape.kind) {
    case "box":
      return [shape.from, shape.to];
    case "mesh":
      return [...shape.points];
    case "ellipsoid":
      return [minus(shape.center, shape.radii), plus(shape.center, shape.radii)];
    case "cylinder": {
      const axis = unit(minus(shape.to, shape.from));
      const reach = vec((k) => shape.radius * Math.sqrt(Math.max(1 - axis[k] ** 2, 0)) || 0);
      return [shape.from, shape.to].flatMap((end) => [minus(end, reach), plus(end, reach)]);
    }
  }
}

/** The turn of a round part whose seams keep furthest from where other parts' edges pierce it. */
function withClearSeams(partAt: (turn: number) => Part, others: readonly Part[]): Part {
  const first = partAt(0);
  const curved = first.patches.slice(0, 2);
  const marks = others.flatMap(({ tracks }) =>
    tracks.flatMap((track) => curved.flatMap((patch) => crossings(track, patch))),
  );
  if (marks.length === 0) return first;
  return leastBy(
    evenGrid(12).map((_, turn) => partAt(turn)),
    ({ tracks, patches }) => {
      const seams = tracks.filter((track) => track.patches.every((patch) => patches.indexOf(patch) < 2));
      return -smallest(marks, (mark) => smallest(seams, (seam) => distance(seam.at(nearestOn(seam, mark)), mark)));
    },
  );
}
