// A sparse matrix as a list of its entries. One may come several times.

export class Triplets {
  /** A row and a column for each of the values. */
  private places = new Int32Array(2048);
  private values = new Float64Array(1024);
  private count = 0;

  add(row: number, column: number, value: number): void {
    if (this.count === this.values.length) this.grow();
    this.places[2 * this.count] = row;
    this.places[2 * this.count + 1] = column;
    this.values[this.count++] = value;
  }

  /** Adds its product with a vector to `out`, and returns that. */
  addProduct(out: Float64Array, x: Float64Array): Float64Array {
    const { places, values, count } = this;
    for (let k = 0; k < count; k++) out[places[2 * k]] += values[k] * x[places[2 * k + 1]];
    return out;
  }

  addTransposedProduct(out: Float64Array, x: Float64Array): Float64Array {
    const { places, values, count } = this;
    for (let k = 0; k < count; k++) out[places[2 * k + 1]] += values[k] * x[places[2 * k]];
    return out;
  }

  /** Returns what visits the entries that a row has now. */
  byRow(rows: number): (row: number, visit: (column: number, value: number) => void) => void {
    const { places, values, count } = this;
    const [firsts, nexts] = [new Int32Array(rows).fill(-1), new Int32Array(count)];
    for (let k = count - 1; k >= 0; k--) {
      nexts[k] = firsts[places[2 * k]];
      firsts[places[2 * k]] = k;
    }
    return (row, visit) => {
      for (let k = firsts[row]; k >= 0; k = nexts[k]) visit(places[2 * k + 1], values[k]);
    };
  }

  private grow(): void {
    const { places, values, count } = this;
    const room = Math.ceil(1.5 * count);
    [this.places, this.values] = [new Int32Array(2 * room), new Float64Array(room)];
    this.places.set(places);
    this.values.set(values);
  }
}
