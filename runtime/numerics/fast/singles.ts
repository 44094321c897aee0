// Dense blocks of a large matrix, kept in single precision in a crew's memory. singles.simd.ts has their layout.

import type { Arena } from "../arena.js";
import { inFours } from "./vectors.js";

export interface Block {
  /** The unknown of each row and column. One may come twice. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** The rows from `firstRow` on, in the columns before `endColumn`, are in the matrix transposed as well. */
  readonly mirror?: { readonly firstRow: number; readonly endColumn: number };
}

interface Kept extends Block {
  /** Row by row, each padded to fours. */
  readonly values: Float32Array;
  readonly out: Float64Array;
}

export class SingleBlocks {
  readonly blocks: readonly Kept[];
  private readonly job: number;
  private readonly vector: Float64Array;

  /** They start at zero. `length` is that of a vector. */
  constructor(
    private readonly arena: Arena,
    blocks: readonly Block[],
    length: number,
  ) {
    const records: number[] = [];
    this.blocks = blocks.map((block) => {
      const { rows, columns, mirror } = block;
      const width = inFours(columns.length);
      const [values, out] = [arena.room(4 * rows.length * width), arena.room(8 * (rows.length + width))];
      records.push(values, arena.words(rows), rows.length, arena.words(columns), columns.length);
      records.push(mirror?.firstRow ?? rows.length, out);
      return {
        ...block,
        values: arena.singlesAt(values, rows.length * width).fill(0),
        out: arena.doublesAt(out, rows.length + width),
      };
    });
    const vector = arena.room(8 * length);
    this.vector = arena.doublesAt(vector, length);
    this.job = arena.words([arena.words(records), vector, 0]);
  }

  static bytesOf({ rows, columns }: Block): number {
    return 4 * (rows.length + 4) * (columns.length + 4);
  }

  addProduct(sum: Float64Array, x: Float64Array): void {
    this.run("multiplyBlock", x, 0);
    for (const { rows, columns, mirror, out } of this.blocks) {
      for (let i = 0; i < rows.length; i++) sum[rows[i]] += out[i];
      const end = mirror && mirror.firstRow < rows.length ? mirror.endColumn : 0;
      for (let j = 0; j < end; j++) sum[columns[j]] += out[rows.length + j];
    }
  }

  /** Of blocks that hold their factors: the sum of their solutions, in the unknowns below `count`. */
  solved(loads: Float64Array, count: number): Float64Array {
    this.run("solveBlock", loads, count);
    const sum = new Float64Array(loads.length);
    for (const { rows, out } of this.blocks) for (let i = 0; i < rows.length; i++) sum[rows[i]] += out[i];
    return sum;
  }

  private run(task: string, x: Float64Array, limit: number): void {
    this.vector.fill(0).set(x);
    this.arena.words([limit], this.job + 8);
    this.arena.crew.run(task, this.job, this.blocks.length);
  }
}
