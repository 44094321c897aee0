// What the states of the boundary's nodes do in the whole plane, by Somigliana's identity.

import { offsetAt } from "../../geometry/curve.js";
import { minus, type Point } from "../../geometry/vector.js";
import { largest } from "../../numerics/arrays.js";
import { Lagrange } from "../../numerics/lagrange.js";
import { gauss } from "../../numerics/legendre.js";
import type { Lens } from "../lenses.js";
import { stepTo } from "../place.js";
import type { Boundary } from "./boundary.js";
import type { Responding } from "./compact-kernel.js";
import type { Station } from "./green-function.js";
import type { Element } from "./mesh.js";
import { integrate, type Target } from "./quadrature.js";

/** Gives rows of weights on the states of all the nodes. */
export class Influence {
  private readonly bases: (Lagrange | undefined)[] = [];
  /** The kernel's channels, theta's too: their values, and their derivatives along x, along y and along a direction. */
  private readonly values: Float64Array;
  private readonly alongX: Float64Array;
  private readonly alongY: Float64Array;
  private readonly slopes: Float64Array;
  /** [node of an element][channel], for its displacements and its forces. */
  private readonly ofJumps: Float64Array;
  private readonly ofForces: Float64Array;
  /** [row of [u; phi]][column of the state][channel]. */
  private readonly response: Float64Array;

  constructor(
    private readonly boundary: Boundary,
    private readonly kernel: Responding,
    private readonly lenses: readonly Lens[],
  ) {
    const [channels, square] = [kernel.channels + 1, 4 * boundary.size ** 2];
    const most = largest(boundary.elements, ({ count }) => count);
    [this.values, this.alongX, this.alongY, this.slopes] = [0, 1, 2, 3].map(() => new Float64Array(channels));
    [this.ofJumps, this.ofForces] = [0, 1].map(() => new Float64Array(most * channels));
    this.response = kernel.response.map((_, k) => kernel.response[(k % channels) * square + Math.floor(k / channels)]);
  }

  /** One row for each component of u. At a node, the weights on its own displacement have no meaning. */
  displacement(target: Target): Float64Array[] {
    const entries = [...Array<number>(this.boundary.size).keys()];
    return this.rows(entries, (element, basis, isForced) => {
      integrate(element, target, this.lenses, element.count - 1, (xi, weight, step, velocity, logShift) => {
        basis.evaluate(xi);
        addOuter(this.ofJumps, weight, basis.values, this.slopesAt(step, velocity));
        if (!isForced) return;
        this.kernel.evaluate(step[0], step[1], this.values);
        this.values[0] += logShift;
        addOuter(this.ofForces, weight, basis.values, this.values);
      });
    });
  }

  /** One row for each open component of the traction. An element's jump is its slope and a step at each end. */
  traction({ place, tangent, open }: Station): Float64Array[] {
    const entries = open.map((i) => this.boundary.size + i);
    return this.rows(entries, (element, basis) => {
      integrate(element, place, this.lenses, element.count - 1, (xi, weight, step) => {
        basis.evaluate(xi);
        const slopes = this.slopesAt(step, tangent);
        addOuter(this.ofForces, weight, basis.values, slopes);
        addOuter(this.ofJumps, weight, basis.slopes, slopes);
      });
      for (const end of [0, 1]) {
        basis.evaluate(end);
        const step = minus(stepTo(place, element.curve.from), offsetAt(element.curve, end));
        addOuter(this.ofJumps, 1 - 2 * end, basis.values, this.slopesAt(step, tangent));
      }
    });
  }

  private slopesAt(step: Point, direction: Point): Float64Array {
    const { alongX, alongY, slopes } = this;
    this.kernel.differentiate(step[0], step[1], alongX, alongY);
    for (let c = 0; c < slopes.length; c++) slopes[c] = direction[0] * alongX[c] + direction[1] * alongY[c];
    return slopes;
  }

  private rows(
    entries: readonly number[],
    gather: (element: Element, basis: Lagrange, isForced: boolean) => void,
  ): Float64Array[] {
    const { boundary, response, ofJumps, ofForces } = this;
    const [{ size }, channels] = [boundary, this.values.length];
    const rows = entries.map(() => new Float64Array(2 * boundary.unknowns));
    let column = 0;
    for (const element of boundary.elements) {
      ofJumps.fill(0);
      ofForces.fill(0);
      const isForced = boundary.forced.has(element);
      gather(element, (this.bases[element.count] ??= new Lagrange(gauss(element.count).nodes)), isForced);
      for (let node = 0; node < element.count; node++, column += 2 * size) {
        for (let j = 0; j < (isForced ? 2 * size : size); j++) {
          const moments = j < size ? ofJumps : ofForces;
          for (let r = 0; r < entries.length; r++) {
            const [own, first] = [node * channels, (entries[r] * 2 * size + j) * channels];
            let sum = 0;
            for (let c = 0; c < channels; c++) sum += moments[own + c] * response[first + c];
            rows[r][column + j] = sum;
          }
        }
      }
    }
    return rows;
  }
}

/** table[i][j] += weight a[i] b[j]. */
function addOuter(table: Float64Array, weight: number, a: Float64Array, b: Float64Array): void {
  for (let i = 0, k = 0; i < a.length; i++) {
    const share = weight * a[i];
    for (let j = 0; j < b.length; j++) table[k++] += share * b[j];
  }
}
