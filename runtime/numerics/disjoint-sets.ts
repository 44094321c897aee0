/** Union-find over the integers 0..count-1. */
export class DisjointSets {
  private readonly parents: number[];

  constructor(count: number) {
    this.parents = Array.from({ length: count }, (_, i) => i);
  }

  find(item: number): number {
    while (this.parents[item] !== item) item = this.parents[item] = this.parents[this.parents[item]];
    return item;
  }

  /** Joins two sets, and tells whether they were apart. */
  join(a: number, b: number): boolean {
    const [rootA, rootB] = [this.find(a), this.find(b)];
    this.parents[rootB] = rootA;
    return rootA !== rootB;
  }
}
