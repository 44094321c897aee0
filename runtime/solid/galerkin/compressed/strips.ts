// The equations of one element over the unknowns of some others. A right-hand side counts as an unknown, as in ../space.ts.

import type { Arena } from "../../../numerics/arena.js";
import type { Block } from "../../../numerics/fast/singles.js";
import { JOB } from "../image.js";
import type { Space } from "../space.js";

/** Jumps come first. The work of forces on jumps is the mirror image of the rows of the forces, as ../tasks.simd.ts explains. */
export interface Strip extends Required<Block> {
  readonly test: number;
  readonly sources: readonly number[];
}

/** The most entries that are integrated in one job. */
const IN_BATCH = 4e6;

export class Strips {
  /** By element: the unknowns of its jumps and of its forces. */
  private readonly unknowns: readonly (readonly (readonly number[])[])[];
  /** By unknown: the last strip that had it. */
  private readonly marks: Int32Array;
  private count = 0;

  constructor(
    { elements, components: n, size }: Space,
    private readonly job: number,
  ) {
    this.unknowns = elements.map(({ terms }) =>
      [false, true].map((isForce) => [
        ...new Set(terms.filter(({ column }) => column >= n === isForce).map(({ unknown }) => unknown)),
      ]),
    );
    this.marks = new Int32Array(size + 8);
  }

  stripOf(test: number, sources: readonly number[]): Strip {
    const { unknowns, marks } = this;
    const [[jumps, forces], columns, mark] = [unknowns[test], [] as number[], ++this.count];
    const take = (kind: number): number => {
      for (const source of sources) {
        for (const unknown of unknowns[source][kind]) {
          if (marks[unknown] !== mark) columns.push(unknown);
          marks[unknown] = mark;
        }
      }
      return columns.length;
    };
    const endColumn = take(0);
    if (forces.length > 0) take(1);
    return { test, sources, rows: [...jumps, ...forces], columns, mirror: { firstRow: jumps.length, endColumn } };
  }

  /**
   * To a `share` of the image's digits. `use` gets each strip's place in the list, and its entries row by row. They lie in the
   * room beyond `arena`.
   */
  integrate(
    strips: readonly Strip[],
    arena: Arena,
    share: number,
    use: (k: number, values: Float64Array) => void,
  ): void {
    const [digits] = arena.doublesAt(this.job + JOB.digits, 1);
    arena.doubles([share * digits], this.job + JOB.digits);
    const sizeOf = ({ rows, columns }: Strip): number => rows.length * columns.length;
    for (let first = 0, end = 0; first < strips.length; first = end) {
      for (let size = 0; end < strips.length && size < IN_BATCH; end++) size += sizeOf(strips[end]);
      const [room, batch] = [arena.beyond(), strips.slice(first, end)];
      const outs = batch.map((strip) => room.room(8 * sizeOf(strip)));
      const records = batch.flatMap(({ test, sources, rows, columns }, k) => [
        test,
        ...[sources, rows, columns].flatMap((list) => [room.words(list), list.length]),
        outs[k],
      ]);
      room.words([room.words(records)], this.job + JOB.list);
      room.crew.run("integrateStrip", this.job, batch.length);
      for (const [k, strip] of batch.entries()) use(first + k, room.doublesAt(outs[k], sizeOf(strip)));
    }
    arena.doubles([digits], this.job + JOB.digits);
  }
}
