// Solves x + rest(x) = b by least residuals, as GMRES does. Its directions are kept, so a later b starts where this one ended.

import { dot, gain } from "./vectors.js";

const MAX_STEPS = 900;
/** The directions that are kept: no fewer, no more, and otherwise as many as have so many entries. */
const [FEWEST, MOST, ENTRIES] = [40, 400, 4e7];
/** After a step that leaves more of the residual than this, the next follows its image, as in Arnoldi's method. */
const STALLED = 0.9;

export class Krylov {
  private directions: Float64Array[] = [];
  /** Orthonormal. The image of each direction is a sum of those up to its own, with the factors of its column. */
  private images: Float64Array[] = [];
  private columns: number[][] = [];

  constructor(private readonly rest: (x: Float64Array) => Float64Array) {}

  /** Until the residual is `share` of b. Nothing if it does not get there. */
  solve(b: Float64Array, share: number): Float64Array | undefined {
    const [x, residual, goal] = [new Float64Array(b.length), b.slice(), share * lengthOf(b)];
    const most = Math.min(Math.max(ENTRIES / b.length, FEWEST), MOST);
    let amounts = this.images.map((image) => taken(residual, image));
    for (let [steps, left, before] = [0, lengthOf(residual), Infinity]; !(left <= goal); steps++) {
      const next = (left > STALLED * before ? this.images[this.images.length - 1] : residual).slice();
      if (this.images.length >= most) {
        this.addTo(x, amounts);
        [this.directions, this.images, this.columns, amounts] = [[], [], [], []];
      }
      if (steps === MAX_STEPS || !this.widen(next)) return undefined;
      amounts.push(taken(residual, this.images[this.images.length - 1]));
      [before, left] = [left, lengthOf(residual)];
    }
    return this.addTo(x, amounts);
  }

  /** Returns whether the direction has an image of its own. If not, the matrix is singular. */
  private widen(direction: Float64Array): boolean {
    const image = gain(this.rest(direction), 1, direction);
    const column = this.images.map((other) => taken(image, other));
    const length = lengthOf(image);
    if (!(length > 1e-9 * lengthOf(direction))) return false;
    for (let i = 0; i < image.length; i++) image[i] /= length;
    this.directions.push(direction);
    this.images.push(image);
    this.columns.push([...column, length]);
    return true;
  }

  /** Adds what has those amounts of the images. They are used up. */
  private addTo(x: Float64Array, amounts: number[]): Float64Array {
    for (let k = amounts.length - 1; k >= 0; k--) {
      const amount = amounts[k] / this.columns[k][k];
      for (let j = 0; j < k; j++) amounts[j] -= amount * this.columns[k][j];
      gain(x, amount, this.directions[k]);
    }
    return x;
  }
}

function lengthOf(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

/** Takes a vector's part along a unit vector out of it, and returns its amount. */
function taken(x: Float64Array, unit: Float64Array): number {
  const amount = dot(unit, x);
  gain(x, -amount, unit);
  return amount;
}
