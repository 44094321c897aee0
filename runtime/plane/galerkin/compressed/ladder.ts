// The solutions of a large system, by iteration on a compressed matrix. The factored patches are the preconditioner.

import { inner, largest, total } from "../../../numerics/arrays.js";
import type { BlockDiagonal } from "../../../numerics/fast/block-diagonal.js";
import { systemOf } from "../../../numerics/fast/patched-system.js";
import { bundlesOf, type Patch } from "../../../numerics/fast/patches.js";
import { gain } from "../../../numerics/fast/vectors.js";
import { rightHandSide } from "../assemble.js";
import type { Discretisation, Functional } from "../influence.js";
import type { LoadTape, SharedFactors } from "../kept-factors.js";
import { disturbances, isSoundPivot, Ladder } from "../ladder.js";
import { coefficientsOf, type Element, KNOWN, motionOf } from "../space.js";
import type { TipReader } from "../tips.js";
import { boundaryNodesOf } from "./boundary-nodes.js";
import { FarField } from "./far-field.js";
import { NearMatrix } from "./near-matrix.js";
import { denseSizeOf } from "./patches.js";
import { spreadOf } from "./spread.js";
import { TipStresses } from "./tip-stresses.js";

/** What the iteration may leave, over the accuracy of the quadrature. */
const LEFT = 3;
/** The errors of a row come from about this many patches. */
const NEIGHBOURS = 25;

export class CompressedLadder extends Ladder {
  readonly isSound: boolean = false;
  protected rungs: readonly Float64Array[] = [];
  protected shaken: readonly Float64Array[] = [];
  private top: Float64Array = new Float64Array(0);
  private readonly blocks: BlockDiagonal;
  private readonly far: FarField;
  private readonly bundles: readonly (readonly number[])[];
  private stresses?: TipStresses;

  /** The arguments are those of a dense ladder. It is not sound if the iteration fails. */
  constructor(
    setting: Discretisation,
    private readonly patches: readonly Patch[],
    below: number,
    roughness: number,
    onWork: (stage: string, share: number) => void,
    shared?: SharedFactors,
  ) {
    super(setting, below);
    const { model, space, quadrature } = setting;
    onWork("assembling", 0);
    const [rhs, spread, bundles] = [rightHandSide(setting), spreadOf(space), bundlesOf(patches)];
    const factored = (tape?: LoadTape): { far: FarField; matrix: NearMatrix; diagonal: Float64Array } => {
      const field = new FarField(setting, bundles);
      const near = new NearMatrix(setting, patches, bundles, field.clusters.near, { rhs, kept: 0, tape });
      const entries = rhs.map((_, i) => near.blocks.diagonal(i));
      near.blocks.factor();
      return { far: field, matrix: near, diagonal: entries };
    };
    const { far, matrix, diagonal } =
      shared?.of(setting, "compressed", denseSizeOf(patches) ** 2 / 2 + 100 * rhs.length, rhs, factored) ?? factored();
    const { blocks, islands } = matrix;
    [this.far, this.blocks, this.bundles] = [far, blocks, bundles];
    const scattered = (unknowns: Float64Array): Float64Array =>
      spread.addProduct(new Float64Array(space.length), unknowns);
    const farOf = (coefficients: Float64Array, accuracy: number): Float64Array =>
      spread.addTransposedProduct(new Float64Array(rhs.length), far.apply(coefficients, accuracy));
    const known = coefficientsOf(model, space, new Float64Array(rhs.length));
    if (known.some(Boolean)) gain(rhs, -1, farOf(known, quadrature.accuracy / 10));

    const loose = space.rigidUnknowns.filter((unknown) => islands[unknown] < 0);
    if (!diagonal.every((entry, i) => isSoundPivot(model, entry, blocks.diagonal(i)) || loose.includes(i))) return;
    const rest = (unknowns: Float64Array, accuracy: number): Float64Array =>
      matrix.addProduct(farOf(scattered(unknowns), accuracy), unknowns);
    const scales = diagonal.map((entry, i) => Math.sqrt(Math.abs(entry || blocks.diagonal(i))));
    const system = systemOf({
      ...{ patches, rest, scales },
      counts: space.counts,
      summed: (loads, depth) => blocks.solve(loads, space.counts[depth]),
      boundaries: islands.includes(-1) ? boundaryNodesOf(setting, islands) : [],
      components: model.medium.axes.length,
      ties: loose,
      tied: (x) => matrix.addProduct(new Float64Array(rhs.length), x),
    });
    const found = system.solve(rhs, Math.max(LEFT * quadrature.accuracy, 1e-14), (share) => {
      onWork("iterating", share);
    });
    if (!found) return;

    const { unknowns, doubt } = found;
    onWork("estimating", 0);
    const lower = space.counts.slice(1).map((_, k) => system.leading(found, k + 1));
    const sizes = patches.map((own) => own.unknowns.map((i) => unknowns[i] * scales[i])).map((own) => inner(own, own));
    const size = Math.sqrt(Math.min(total(sizes, Number), NEIGHBOURS * largest(sizes, Number)));
    // The doubt is small here and there by chance, so its peak is among the random errors too. One of those is
    // followed through the whole system, where a nearly singular one magnifies it.
    const responses = disturbances(scales, roughness * size + system.peakOf(doubt)).map((loads, k) =>
      k === 0 ? system.respond(loads) : system.blocks(loads, 0),
    );
    if (![...lower, ...responses].every((own) => own !== undefined)) return;
    const coefficients = (own: Float64Array = unknowns): Float64Array => {
      const all = gain(scattered(own), 1, known);
      all.set(motionOf(model, space, own), space.rigidOffset);
      return all;
    };
    this.rungs = [unknowns, ...lower].map(coefficients);
    this.shaken = [...responses, doubt].map((change = doubt) => coefficients(gain(change, 1, unknowns)));
    this.top = unknowns;
    this.isSound = true;
  }

  override stressAt(reader: TipReader): Functional {
    return (this.stresses ??= new TipStresses(this.setting, this.readers, this.bundles, this.far, this.rungs[0])).of(
      reader,
    );
  }

  /** Each patch answers as if the others held still. */
  contributions({ offset, weights }: Functional): Map<number, number> {
    const { blocks, patches, setting } = this;
    const { elements, counts } = setting.space;
    const loads = new Map<number, number>();
    for (let e = firstAt(elements, offset); e < elements.length && elements[e].offset < offset + weights.length; e++) {
      for (const { unknown, slot, row, weight } of elements[e].terms) {
        const load = weight * (weights.at(elements[e].offset - offset + slot * elements[e].width + row) ?? 0);
        if (unknown !== KNOWN && load !== 0) loads.set(unknown, load + (loads.get(unknown) ?? 0));
      }
    }
    const shares = new Map<number, number>();
    for (const group of new Set([...loads.keys()].map((unknown) => blocks.groupOf[unknown]))) {
      const { unknowns } = patches[group];
      const parts = blocks.parts(
        group,
        unknowns.map((unknown) => loads.get(unknown) ?? 0),
        this.top,
      );
      const highest = new Map(
        unknowns.flatMap((unknown, k) => (unknown >= counts[2] ? [[unknown, Math.abs(parts[k])]] : [])),
      );
      for (const e of patches[group].elements)
        shares.set(
          e,
          elements[e].terms.reduce((sum, { unknown }) => sum + (highest.get(unknown) ?? 0), shares.get(e) ?? 0),
        );
    }
    return shares;
  }
}

/** The first element whose coefficients start at or after an offset. */
function firstAt(elements: readonly Element[], offset: number): number {
  let [low, high] = [0, elements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (elements[middle].offset < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
