// The equations between near elements, but for those within an island.

import type { Arena } from "../../../numerics/arena.js";
import { type Block, SingleBlocks } from "../../../numerics/fast/singles.js";
import type { Space } from "../space.js";
import type { Strip, Strips } from "./strips.js";

export class NearField {
  /** By element. */
  readonly strips: readonly Strip[];
  /** The jumps at vertices carry the rigid motions, which must cancel. So each has a twin column for what single precision drops. */
  private readonly twins: readonly (readonly number[])[];
  private readonly doubled: readonly Block[];

  /** `sources` are the elements that are near to each. */
  constructor(
    { counts }: Space,
    private readonly maker: Strips,
    sources: readonly (readonly number[])[],
  ) {
    this.strips = sources.map((own, e) => maker.stripOf(e, own));
    this.twins = this.strips.map(({ columns, mirror }) => {
      const places: number[] = [];
      for (let j = 0; j < mirror.endColumn; j++) if (columns[j] < counts[1]) places.push(j);
      return places;
    });
    this.doubled = this.strips.map(({ rows, columns, mirror: { firstRow, endColumn } }, e) => {
      const twins = this.twins[e].map((j) => columns[j]);
      return { rows, columns: [...twins, ...columns], mirror: { firstRow, endColumn: endColumn + twins.length } };
    });
  }

  get bytes(): number {
    return this.doubled.reduce((sum, block) => sum + SingleBlocks.bytesOf(block), 0);
  }

  /** A block for each element. `diagonal` gains theirs. */
  integrated(arena: Arena, diagonal: Float64Array, onShare: (share: number) => void): SingleBlocks {
    const { strips } = this;
    const kept = new SingleBlocks(arena, this.doubled, diagonal.length);
    this.maker.integrate(strips, arena, 1, (e, exact) => {
      onShare(e / strips.length);
      const [{ rows, columns }, { values }] = [strips[e], kept.blocks[e]];
      const [twins, width] = [this.twins[e], values.length / rows.length];
      for (const [i, unknown] of rows.entries()) {
        const row = exact.subarray(i * columns.length, (i + 1) * columns.length);
        values.set(row, i * width + twins.length);
        for (let k = 0; k < twins.length; k++) values[i * width + k] = row[twins[k]] - Math.fround(row[twins[k]]);
        diagonal[unknown] += row[columns.indexOf(unknown)] || 0;
      }
    });
    return kept;
  }
}
