// From the shapes of a run to its domain, with what is refused or doubted on the way.

import { showPoint, showQuantity } from "../format.js";
import { notice, type Notice, refuse } from "../notices.js";
import { total } from "../numerics/arrays.js";
import { DisjointSets } from "../numerics/disjoint-sets.js";
import { type Run, TIP_ENDS } from "../plan.js";
import { arrange, type Side } from "./arrangement.js";
import { axisPast, isOnAxis, wallsOf } from "./axis.js";
import { boxAround, distanceToBox, grown, squareAbout } from "./box.js";
import { BoxIndex } from "./box-index.js";
import { type Box, lengthOf, nearestOn, pointAt, sweptAngle, velocityAt } from "./curve.js";
import { boxOrUnit, type Domain, frameAround, isCrack, isOuter, loopsOf, nameOf, type Tip } from "./domain.js";
import { draw, type Figure } from "./figures.js";
import { closePairs } from "./intersect.js";
import { distance, dot } from "./vector.js";

type Layout = Pick<Domain, "vertices" | "sides" | "axis" | "tolerance">;

export function buildDomain(run: Run): Domain {
  const drawing = draw(run);
  const { figures, precision, tolerance } = drawing;
  const isRevolved = run.analysis === "axisymmetric";
  const axis = isRevolved ? axisPast(boxOrUnit(figures.flatMap(({ strokes }) => strokes)), run.at) : undefined;
  const { vertices, sides: all } = arrange(
    axis ? { ...drawing, figures: [...figures, axis.figure] } : drawing,
    run.units,
  );
  const drawn = axis ? all.filter(({ curve }) => pointAt(curve, 0.5)[0] > tolerance) : all;
  const beyond = axis && figures.find((figure) => !drawn.some((side) => side.figure === figure));
  if (beyond) refuse("beyond-axis", beyond.at, `${beyond.role} ${beyond.name}`);
  const contours = figures
    .filter(({ role }) => role !== "crack")
    .map((figure) => ({ figure, box: boxAround(figure.strokes) }));
  const index = new BoxIndex(contours.map(({ figure, box }) => (figure.role === "hole" ? box : grown(box, 1e30))));
  const contoursAt = ({ curve }: Side): typeof contours =>
    index.meeting(squareAbout(pointAt(curve, 0.5), tolerance)).map((k) => contours[k]);
  const sides = drawn.filter((side) => boundsMaterial(side, contoursAt(side), tolerance));
  const isInfinite = run.body.shape.kind === "infinite";

  const survivors = new Set(sides.map((side) => side.figure));
  for (const figure of figures.filter((f) => f.role !== "body" && !survivors.has(f))) {
    if (figure.role === "crack") refuse("crack-outside", figure.at, figure.name);
    refuse(sides.every(isCrack) && !isInfinite ? "no-material" : "hole-outside", figure.at, figure.name);
  }
  const layout = { vertices, sides, tolerance, ...(axis && { axis }) };
  checkBoundary(run, layout, isInfinite);
  checkCracks(layout);

  return { ...layout, isInfinite, tips: findTips(layout), precision, ...frameAround(sides, isRevolved) };
}

/** Whether a side is inside the body and outside every hole. Of two boundaries that coincide, the first is kept. */
function boundsMaterial(side: Side, contours: readonly { figure: Figure; box: Box }[], tolerance: number): boolean {
  const middle = pointAt(side.curve, 0.5);
  let isEarlier = true;
  for (const { figure, box } of contours) {
    if (figure === side.figure) isEarlier = false;
    if (figure === side.figure || (figure.role === "hole" && distanceToBox(box, middle) > tolerance)) continue;
    const along = figure.strokes.find(({ curve }) => nearestOn(curve, middle).distance <= tolerance);
    if (along && isCrack(side)) {
      const isExposed = boundsMaterial({ ...side, figure }, contours, tolerance);
      if (isExposed) refuse("crack-overlap", side.figure.at, side.figure.name, `the edge of ${figure.name}`);
      return false;
    }
    if (along) {
      const direction = velocityAt(along.curve, nearestOn(along.curve, middle).t);
      if (isEarlier || dot(direction, velocityAt(side.curve, 0.5)) < 0) return false;
    } else {
      const isEnclosed = Math.abs(total(figure.strokes, ({ curve }) => sweptAngle(curve, middle))) > Math.PI;
      if (isEnclosed !== (figure.role === "body")) return false;
    }
  }
  return true;
}

function checkBoundary(run: Run, layout: Layout, isInfinite: boolean): void {
  const edges = layout.sides.filter((side) => !isCrack(side));
  const left = new Set<number>();
  for (const side of edges) {
    if (left.has(side.start))
      refuse("pinched", side.figure.at, side.figure.name, showPoint(side.curve.from, run.units));
    left.add(side.start);
  }
  const touching = edges.find(({ end }) => left.has(end) && isOnAxis(layout, end));
  if (touching)
    refuse("touches-axis", touching.figure.at, touching.figure.name, showPoint(touching.curve.to, run.units));
  const pieces = loopsOf(layout).filter(isOuter);
  if (pieces.length > (isInfinite ? 0 : 1)) {
    const { figure } = pieces.flat().findLast((side) => side.figure.role === "hole") ?? pieces[0][0];
    refuse("cut-in-two", figure.at, figure.role === "hole" ? `hole ${figure.name}` : "the axis");
  }
}

/** A crack that closes a cycle of sides parts the material inside the cycle from the rest. */
function checkCracks(layout: Layout): void {
  const { sides, vertices, tolerance } = layout;
  const sets = new DisjointSets(vertices.length);
  const onAxis = [...vertices.keys()].filter((vertex) => isOnAxis(layout, vertex));
  for (const vertex of onAxis) sets.join(vertex, onAxis[0]);
  for (const side of sides) {
    if (sets.join(side.start, side.end) || !isCrack(side)) continue;
    const middle = pointAt(side.curve, 0.5);
    const twin = sides.find((other) => other !== side && nearestOn(other.curve, middle).distance <= tolerance);
    if (twin) refuse("crack-overlap", side.figure.at, side.figure.name, `crack ${twin.figure.name}`);
    refuse("cut-in-two", side.figure.at, `crack ${side.figure.name}`);
  }
}

function findTips(layout: Layout): Tip[] {
  const { sides, vertices, tolerance } = layout;
  const degrees = new Int32Array(vertices.length);
  for (const side of sides) for (const end of TIP_ENDS) degrees[side[end]]++;
  return sides.flatMap((side) =>
    TIP_ENDS.filter((end) => degrees[side[end]] === 1 && !isOnAxis(layout, side[end])).map((end) => {
      const { name, strokes, at } = side.figure;
      const drawn = end === "start" ? strokes[0].curve.from : strokes[strokes.length - 1].curve.to;
      // Any other loose end means that two curves graze each other too closely to tell where they cross.
      if (!isCrack(side) || distance(drawn, vertices[side[end]]) > 2 * tolerance) {
        refuse("degenerate-shape", at, name, "grazes another curve, so that it is unclear where they meet");
      }
      return { name: `${name}.${end}`, crack: name, end, vertex: side[end] };
    }),
  );
}

/** Warnings for tips so close to another curve that they were probably meant to reach it. */
export function nearMisses(domain: Domain, run: Run): Notice[] {
  const { tips, vertices } = domain;
  const sides = wallsOf(domain);
  const reach = (side: Side): number => (isCrack(side) ? 1e-3 * lengthOf(side.curve) : 0);
  const tipAt = new Map(tips.map((tip) => [tip.vertex, tip]));
  const warnings = new Map<Tip, Notice>();
  const curves = sides.map(({ curve }) => curve);
  for (const [side, other] of [...closePairs(curves, sides.map(reach))].flatMap(([i, j]) => [
    [sides[i], sides[j]],
    [sides[j], sides[i]],
  ])) {
    for (const tip of [side.start, side.end].flatMap((vertex) => tipAt.get(vertex) ?? [])) {
      const gap = nearestOn(other.curve, vertices[tip.vertex]).distance;
      if (gap > reach(side) || other.figure === side.figure) continue;
      const shown = showQuantity(gap, run.units.length, 2);
      warnings.set(tip, notice("warning", "near-miss", side.figure.at, tip.name, shown, nameOf(other)));
    }
  }
  return [...warnings.values()];
}
