import { largest } from "../arrays.js";
import { inFours } from "../fast/vectors.js";
import { binary } from "../ldl.generated.js";
import { GROUP, position } from "../symmetric-matrix.js";
import { doubles, instantiate, type Memory } from "../wasm.js";
import { dissect, type Front, type Pattern } from "./dissection.js";

/** The exports of ldl.simd.ts and front.simd.ts. Arguments named for arrays are byte addresses. */
interface Kernels {
  memory: Memory;
  addClique(front: number, packed: number, count: number, map: number): void;
  addUpdate(front: number, child: number, pivots: number, count: number, map: number): void;
  eliminate(front: number, panels: number, pivots: number, factors: number, scratch: number, group: number): void;
  forward(factors: number, pivots: number, x: number): void;
  backward(factors: number, pivots: number, x: number): void;
  pushRest(factors: number, panels: number, pivots: number, x: number): void;
  pullRest(factors: number, panels: number, pivots: number, x: number): void;
}

/** Writes the lower triangle of a clique's matrix, row after row. */
export type CliqueWriter = (clique: number, packed: Float64Array) => void;

/** A front with its place in memory, counted in doubles. */
interface Step {
  readonly front: Front;
  readonly children: readonly Step[];
  /** The unknown of each row. The pivots and the rest are each padded to whole panels, with one past the last unknown. */
  readonly rows: Int32Array;
  /** The panels of the pivots, and the rows after them without the padding. */
  readonly pivots: number;
  readonly rest: number;
  readonly factors: number;
  /** The room for it and its descendants while they are eliminated. */
  readonly stack: number;
}

/** Views of the kernels' memory, and the row of each unknown in the front at hand. */
interface Workspace {
  readonly heap: Float64Array;
  readonly map: Int32Array;
  readonly packed: Float64Array;
  readonly rowOf: Int32Array;
}

/**
 * A sparse symmetric matrix that is a sum of dense cliques, factored as L D L' by the multifrontal method. There is no
 * pivoting, which is stable in any order for definite and quasi-definite matrices. The matrix itself is never stored.
 */
export class SparseMatrix {
  readonly size: number;
  /** Known once it is factored. */
  readonly diagonal: Float64Array;
  /** The number of doubles that the factors take. */
  stored = 0;
  private readonly kernels = instantiate(binary) as Kernels;
  /** In the order of elimination. */
  private readonly steps: Step[] = [];
  private readonly root: Step;
  /** The rows of the largest front or clique. */
  private readonly widest: number;

  /** Plans the elimination, and takes no memory for it yet. Each block must be in a clique. */
  constructor(private readonly pattern: Pattern) {
    const { starts, cliques } = pattern;
    this.size = starts[starts.length - 1];
    this.diagonal = new Float64Array(this.size + 1);
    this.root = this.stepOf(dissect(pattern));
    this.widest = Math.max(
      largest(this.steps, ({ rows }) => rows.length),
      inFours(largest(cliques, (blocks) => this.count(blocks, 0, blocks.length))),
    );
  }

  /** The memory that `factor` will take. */
  get bytes(): number {
    return 8 * (this.stored + this.root.stack + this.widest * (2 + 4 * GROUP) + position(this.widest, 0));
  }

  /** Each entry of the diagonal is raised by `shift` times itself. `onWork` is told the share that is done. */
  factor(write: CliqueWriter, shift: number = 0, onWork?: (share: number) => void): void {
    const { kernels, widest, stored } = this;
    const heap = doubles(kernels.memory, this.bytes / 8);
    const scratch = stored + widest;
    const stack = scratch + 4 * GROUP * widest + position(widest, 0);
    const work: Workspace = {
      heap,
      map: new Int32Array(heap.buffer, 8 * stored, widest),
      packed: heap.subarray(scratch + 4 * GROUP * widest, stack),
      rowOf: new Int32Array(this.size + 1),
    };
    let reported = 0;
    const eliminate = (step: Step, at: number): void => {
      const { children, rows, pivots, factors } = step;
      const end = at + position(rows.length, 0);
      heap.fill(0, at, end);
      for (const child of children) {
        eliminate(child, end);
        mapRows(work, rows, child.rows.subarray(4 * child.pivots), child.rest);
        kernels.addUpdate(8 * at, 8 * end, child.pivots, child.rest, work.map.byteOffset);
      }
      if (children.length === 0) this.addCliques(step, at, work, write);
      this.shiftPivots(step, at, heap, shift);
      kernels.eliminate(8 * at, rows.length / 4, pivots, 8 * factors, 8 * scratch, GROUP);
      if (factors > reported + stored / 16) onWork?.((reported = factors) / stored);
    };
    eliminate(this.root, stack);
  }

  /** x with A x = b, for the shifted matrix. */
  solve(b: Float64Array): Float64Array {
    const { kernels, steps, size } = this;
    const x = new Float64Array(size + 1);
    x.set(b);
    const local = new Float64Array(kernels.memory.buffer, 8 * this.stored, this.widest);
    for (const { rows, pivots, factors } of steps) {
      gather(x, rows, local);
      kernels.forward(8 * factors, pivots, local.byteOffset);
      kernels.pushRest(8 * factors, rows.length / 4, pivots, local.byteOffset);
      scatter(local, rows, x);
    }
    for (const { rows, pivots, factors } of [...steps].reverse()) {
      gather(x, rows, local);
      kernels.pullRest(8 * factors, rows.length / 4, pivots, local.byteOffset);
      kernels.backward(8 * factors, pivots, local.byteOffset);
      scatter(local, rows, x);
    }
    return x.subarray(0, size);
  }

  private addCliques(
    { front, rows }: Step,
    at: number,
    { heap, map, packed, rowOf }: Workspace,
    write: CliqueWriter,
  ): void {
    numberRows(rows, rowOf);
    for (const clique of front.cliques) {
      const blocks = this.pattern.cliques[clique];
      const count = this.list(blocks, 0, blocks.length, map, 0);
      for (let k = 0; k < count; k++) map[k] = rowOf[map[k]];
      write(clique, packed);
      this.kernels.addClique(8 * at, packed.byteOffset, count, map.byteOffset);
    }
    for (let row = 0; row < rows.length; row++) this.diagonal[rows[row]] += heap[at + position(row, row)];
  }

  /** The padding gets a pivot of one. */
  private shiftPivots({ rows, pivots }: Step, at: number, heap: Float64Array, shift: number): void {
    for (let row = 0; row < 4 * pivots; row++)
      heap[at + position(row, row)] += rows[row] === this.size ? 1 : shift * this.diagonal[rows[row]];
  }

  private stepOf(front: Front): Step {
    const { blocks, own } = front;
    const children = front.children.map((child) => this.stepOf(child));
    const pivots = Math.ceil(this.count(blocks, 0, own) / 4);
    const rest = this.count(blocks, own, blocks.length);
    const rows = new Int32Array(4 * (pivots + Math.ceil(rest / 4))).fill(this.size);
    this.list(blocks, 0, own, rows, 0);
    this.list(blocks, own, blocks.length, rows, 4 * pivots);
    const stack = position(rows.length, 0) + largest(children, (child) => child.stack);
    const step = { front, children, rows, pivots, rest, factors: this.stored, stack };
    this.stored += position(4 * pivots, 0) + 4 * pivots * (rows.length - 4 * pivots);
    this.steps.push(step);
    return step;
  }

  /** The number of unknowns in a range of some blocks. */
  private count(blocks: ArrayLike<number>, from: number, to: number): number {
    const { starts } = this.pattern;
    let count = 0;
    for (let k = from; k < to; k++) count += starts[blocks[k] + 1] - starts[blocks[k]];
    return count;
  }

  /** Writes those unknowns to `out` from `at` on, and tells where they end. */
  private list(blocks: ArrayLike<number>, from: number, to: number, out: Int32Array, at: number): number {
    const { starts } = this.pattern;
    for (let k = from; k < to; k++)
      for (let unknown = starts[blocks[k]]; unknown < starts[blocks[k] + 1]; unknown++) out[at++] = unknown;
    return at;
  }
}

function numberRows(rows: Int32Array, rowOf: Int32Array): void {
  for (let row = 0; row < rows.length; row++) rowOf[rows[row]] = row;
}

/** Maps the first `count` of some unknowns to the rows of a front. */
function mapRows({ map, rowOf }: Workspace, rows: Int32Array, unknowns: Int32Array, count: number): void {
  numberRows(rows, rowOf);
  for (let k = 0; k < count; k++) map[k] = rowOf[unknowns[k]];
}

function gather(x: Float64Array, rows: Int32Array, local: Float64Array): void {
  for (let row = 0; row < rows.length; row++) local[row] = x[rows[row]];
}

function scatter(local: Float64Array, rows: Int32Array, x: Float64Array): void {
  for (let row = 0; row < rows.length; row++) x[rows[row]] = local[row];
}
