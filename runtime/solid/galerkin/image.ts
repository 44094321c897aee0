// A space in the crew's memory, and the jobs of tasks.simd.ts on it.

import { largest } from "../../numerics/arrays.js";
import { Crew } from "../../numerics/crew.js";
import { gauss } from "../../numerics/legendre.js";
import { MOST_SIDES, SharedMatrix } from "../../numerics/shared-lu.js";
import type { Vec } from "../geometry/vec.js";
import type { KernelTable } from "./kernel-table.js";
import type { Kernels } from "./kernels.js";
import type { Space } from "./space.js";
import { binary } from "./tasks.generated.js";
import { ELEMENT, MOST_POINTS, Writer } from "./writer.js";

/** The sharpest part of an anisotropic kernel is a small part of it, so quadrature feels only this power of its bluntness, times the order. */
const FELT = 0.11;
/** A crew whose memory has grown past this is not kept for the next problem. */
const KEPT_BYTES = 2 ** 29;

/** The offsets of job.simd.ts at which a run of fields is written. */
export const JOB = { rows: 16, list: 20, size: 32, digits: 48, tables: 72 };
/** The kernels of source.simd.ts. */
const MODES = { displacement: 1, gradient: 2, heat: 3, heatGradient: 4 };

/** A point to read at. One that lies on an element says where. */
export interface Probe {
  readonly point: Vec;
  readonly on?: readonly [element: number, u: number, v: number];
}

/** A kernel of heat, whose sources are those of a conductor's space. */
export interface HeatKernel {
  readonly mode: "heat" | "heatGradient";
  readonly table: KernelTable;
  readonly rows: number;
  readonly bluntness: number;
}

let crew: Crew | undefined;
/** The image that the crew's memory holds. */
let resident: Image | undefined;

/** Starts the threads ahead of their first job. */
export function summonCrew(): Crew {
  return (crew ??= new Crew(binary));
}

export class Image {
  private end = 0;
  private job = 0;

  /** `digits` is the natural logarithm of the accuracy of the integrals. */
  constructor(
    private readonly space: Pick<Space, "elements" | "components" | "order" | "size" | "length">,
    readonly kernels: Kernels,
    private readonly digits: number,
  ) {}

  /** The share of its distance at which a source seems to lie. */
  get felt(): number {
    return this.kernels.bluntness ** (FELT * this.space.order);
  }

  get isTabulated(): boolean {
    return this.kernels.bulk.nu === undefined && this.space.elements.length > 0;
  }

  /** `use` gets the job with the kernels of the equations, and the room beyond. What it writes there is gone afterwards. */
  withEquations<T>(use: (job: number, writer: Writer) => T): T {
    const { kernels, space } = this;
    const hasForces = space.elements.some((element) => element.hasForces);
    const writer = this.begin(this.isTabulated ? [kernels.work(), hasForces ? kernels.displacement() : undefined] : []);
    writer.words([space.size], this.job + JOB.size);
    try {
      return use(this.job, writer);
    } finally {
      if (writer.crew.reaching(0).byteLength > KEPT_BYTES) {
        writer.crew.dismiss();
        crew = resident = undefined;
      }
    }
  }

  /** `use` gets the matrix with the integrals over all pairs of elements. */
  withMatrix<T>(onShare: (share: number) => void, use: (matrix: SharedMatrix) => T): T {
    const { size, elements } = this.space;
    return this.withEquations((job, writer) => {
      const colours = coloursOf(this.space);
      const [list, loads] = [writer.room(4 * elements.length), writer.room(0)];
      const length = MOST_SIDES * size * largest(colours, (colour) => colour.length);
      const matrix = new SharedMatrix(writer.crew, loads + 8 * length, size);
      writer.words([list, matrix.address, 8 * matrix.stride, size, 0, 0, loads], job + JOB.list);
      let done = 0;
      for (const colour of colours) {
        writer.words(colour, list);
        const works = writer.doublesAt(loads, MOST_SIDES * size * colour.length).fill(0);
        writer.crew.run("assemble", job, colour.length, (share) => {
          onShare((done + share * colour.length) / elements.length);
        });
        for (let k = 0; k < works.length; k++)
          if (works[k] !== 0) matrix.add(Math.floor(k / MOST_SIDES) % size, matrix.sides + (k % MOST_SIDES), works[k]);
        done += colour.length;
      }
      return use(matrix);
    });
  }

  /** [point][set][row] of the displacement, of its gradient as [along][component], or of what heat causes. */
  sample(
    kernel: "displacement" | "gradient" | HeatKernel,
    probes: readonly Probe[],
    sets: readonly Float64Array[],
  ): Float64Array {
    const { kernels, space } = this;
    const isOwn = typeof kernel === "string";
    const table = isOwn ? (this.isTabulated ? kernels[kernel]() : undefined) : kernel.table;
    const writer = this.begin([undefined, table], isOwn ? undefined : kernel.bluntness);
    const rows = isOwn ? (kernel === "gradient" ? 3 : 1) * space.components : kernel.rows;
    const count = rows * probes.length * (sets.length > 0 ? sets.length : space.length);
    const list = writer.doubles(probes.flatMap(({ point, on = [-1, 0, 0] }) => [...point, ...on]));
    const coefficients = writer.room(8 * space.length * sets.length);
    for (const [k, set] of sets.entries()) writer.doubles(set, coefficients + 8 * k * space.length);
    const out = writer.room(8 * count);
    const mode = MODES[isOwn ? kernel : kernel.mode];
    writer.words([rows, list, out, 8 * space.length, sets.length, coefficients, mode], this.job + JOB.rows);
    summonCrew().run("sample", this.job, probes.length);
    return new Float64Array(summonCrew().reaching(0), out, count).slice();
  }

  /** [coefficient][component] of the displacement at a point. Its room lies beyond a matrix, so call it before making one. */
  influence(point: Vec): Float64Array {
    return this.sample("displacement", [{ point }], []);
  }

  /** The job, with the kernel of the work between jumps, and a writer for the room beyond. */
  forWork(): { job: number; writer: Writer } {
    const writer = this.begin(this.kernels.bulk.nu === undefined ? [this.kernels.work()] : []);
    return { job: this.job, writer };
  }

  /** Gives the job its tables, and returns a writer for the room beyond them. */
  private begin(tables: readonly (KernelTable | undefined)[], bluntness: number = 1): Writer {
    const writer = new Writer(this.load(), this.end);
    const felt = Math.min(this.felt, bluntness ** (FELT * this.space.order));
    writer.doubles([this.digits, this.kernels.bulk.nu ?? 0, felt], this.job + JOB.digits);
    writer.words(
      [0, 1].map((k) => writer.table(tables.at(k))),
      this.job + JOB.tables,
    );
    return writer;
  }

  private load(): Crew {
    const own = summonCrew();
    if (resident === this) return own;
    const writer = new Writer(own, own.base);
    const { elements } = this.space;
    const shapes = new Map([...new Set(elements.map(({ shape }) => shape))].map((one) => [one, writer.shape(one)]));
    const records = writer.room(ELEMENT * elements.length);
    for (const [e, element] of elements.entries())
      writer.element(records + ELEMENT * e, element, shapes.get(element.shape) ?? 0);
    const rules = Array.from({ length: (MOST_POINTS + 1) * MOST_POINTS }, (_, k) => {
      const { nodes, weights } = gauss(Math.floor(k / MOST_POINTS));
      return [nodes.at(k % MOST_POINTS) ?? 0, weights.at(k % MOST_POINTS) ?? 0];
    });
    const head = [records, elements.length, this.space.components, writer.doubles(rules.flat())];
    this.job = writer.words(head, writer.room(128));
    this.end = writer.room(0);
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it marks whose records the memory holds
    resident = this;
    return own;
  }
}

/** Sets of elements that share no equation, so that threads can take a set in any order, and the sums do not depend on it. */
function coloursOf({ elements, size }: Pick<Space, "elements" | "size">): number[][] {
  const colours: { members: number[]; taken: Uint8Array }[] = [];
  const byCost = [...elements.keys()].sort((a, b) => elements[b].shape.modes.length - elements[a].shape.modes.length);
  for (const e of byCost) {
    const own = elements[e].terms.map(({ unknown }) => unknown).filter((unknown) => unknown < size);
    const colour =
      colours.find(({ taken }) => own.every((unknown) => !taken[unknown])) ??
      colours[colours.push({ members: [], taken: new Uint8Array(size) }) - 1];
    colour.members.push(e);
    for (const unknown of own) colour.taken[unknown] = 1;
  }
  return colours.map(({ members }) => members);
}
