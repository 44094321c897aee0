// The geometry and the mesh of a solid with many surface cracks. Nothing here is solved.

import fc from "fast-check";
import { expect, test } from "vitest";
import { largest, smallest } from "../runtime/numerics/arrays.js";
import { BoundsIndex } from "../runtime/solid/geometry/bounds-index.js";
import { frontsOf } from "../runtime/solid/geometry/fronts.js";
import type { Owner, Part } from "../runtime/solid/geometry/part.js";
import { boxOf } from "../runtime/solid/geometry/polyhedron.js";
import { ellipseFront, roundCrack } from "../runtime/solid/geometry/sheets.js";
import { skeletonOf } from "../runtime/solid/geometry/skeleton.js";
import { distance, overlap, type Vec } from "../runtime/solid/geometry/vec.js";
import { meshOf } from "../runtime/solid/mesh/mesh.js";
import { fociOf, sizingOf } from "../runtime/solid/mesh/sizing.js";

const ownerOf = (role: Owner["role"], name: string): Owner => ({ role, name, at: { line: 1, column: 1 } });

/** A bar with a row of slots, and a crack at the corner of each. */
function slottedBar(count: number): Part[] {
  const pitch = 1 / count;
  const at = (...place: Vec): Vec => [place[0] * pitch, place[1] * pitch, place[2] * pitch];
  const row = Array.from({ length: count }, (_, k) => k);
  return [
    boxOf(ownerOf("body", "b"), at(0, 0, 0), at(1, 1, count)),
    ...row.map((k) => boxOf(ownerOf("hole", `h${k}`), at(0.2, -1, k + 0.3), at(0.5, 2, k + 0.7))),
    ...row.map((k) =>
      roundCrack(
        ownerOf("crack", `c${k}`),
        { center: at(0.5, 0, k + 0.5), normal: [0, 0, 1], along: [1, 0, 0] },
        ellipseFront([0.2 * pitch, 0.15 * pitch]),
      ),
    ),
  ];
}

test("each further hole and crack is looked at as often as the last", () => {
  const looksAt = (count: number): number => {
    let looks = 0;
    const watched = <T extends object>(item: T): T =>
      new Proxy(item, {
        get(target, key) {
          looks++;
          return Reflect.get(target, key);
        },
      });
    const skeleton = skeletonOf(slottedBar(count).map(watched));
    const fronts = frontsOf(skeleton);
    expect(fronts).toHaveLength(count);
    fociOf({ ...skeleton, pieces: skeleton.pieces.map(watched) }, fronts);
    return looks;
  };
  expect(looksAt(32) / looksAt(8)).toBeLessThan(4.5);
});

test("a face with many mouths is meshed to the size that is wanted", () => {
  const skeleton = skeletonOf(slottedBar(4));
  const fronts = frontsOf(skeleton);
  const foci = fociOf(skeleton, fronts);
  const mesh = meshOf(skeleton, fronts, foci, 1, Infinity);
  if (!("cells" in mesh)) throw new Error(JSON.stringify(mesh));
  const sizing = sizingOf(foci, 1);
  const shares = mesh.cells.map(({ map }) => map.radius / sizing(map.center));
  expect(largest(shares, Number)).toBeLessThan(1);
  expect(smallest(shares, Number)).toBeGreaterThan(0.1);
});

test("the index finds what a look at every item does", () => {
  const number = fc.integer({ min: 0, max: 20 });
  const item = fc.record({ point: fc.tuple(number, number, number), size: number });
  fc.assert(
    fc.property(fc.array(item, { maxLength: 60, size: "max" }), item, (items, { point, size }) => {
      const boundsFor = (own: (typeof items)[number]) =>
        [own.point, own.point.map((x) => x + 2) as unknown as Vec] as const;
      const index = new BoundsIndex(items, boundsFor, (own) => own.size);
      const measure = (own: (typeof items)[number]) => own.size + 0.9 * distance(own.point, point);
      expect(index.least(point, measure, 15, 0.9)).toBe(Math.min(smallest(items, measure), 15));
      const box = [point, [point[0] + size, point[1] + size, point[2] + size]] as const;
      expect(index.meeting(box)).toEqual(items.filter((own) => overlap(boundsFor(own), box)));
    }),
    { seed: 1 },
  );
});

test("a face that needs more points than are allowed gives their count, and not a coarser mesh", () => {
  const skeleton = skeletonOf([boxOf(ownerOf("body", "b"), [0, 0, 0], [1, 1, 1])]);
  for (const axis of [0, 1, 2]) {
    for (const side of [0, 1]) {
      const foci = [{ point: [0.5, 0.5, 0.5].with(axis, side) as unknown as Vec, size: 1e-4 }];
      const whole = meshOf(skeleton, [], foci, 1, Infinity);
      const most = "points" in whole ? whole.points.length - 2 : NaN;
      expect(meshOf(skeleton, [], foci, 1, most)).toEqual({ count: expect.any(Number) });
    }
  }
});
