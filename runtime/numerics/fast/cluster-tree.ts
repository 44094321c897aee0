// A binary tree of items that lie together, and the pairs of clusters that cover all pairs of items.

export interface Cluster {
  /** Its place in the tree's `clusters`, where parents come before their children. */
  readonly index: number;
  /** The root has none. */
  readonly parent: Cluster | undefined;
  /** Its range of the tree's `items`. */
  readonly first: number;
  end: number;
  /** None if it is one item. */
  readonly children: Cluster[];
  /** Whether its items are all of one group. */
  readonly isOneGroup: boolean;
}

export type Pair = readonly [Cluster, Cluster];

export class ClusterTree {
  readonly clusters: Cluster[] = [];
  readonly items: number[] = [];

  /** Each group of items, of which there must be one, stays together in a cluster. */
  constructor(
    private readonly places: readonly (readonly number[])[],
    groups: readonly (readonly number[])[],
  ) {
    this.add(
      groups.map((items) => ({ items, place: middleOf(items.map((item) => places[item])) })),
      undefined,
      false,
    );
  }

  /** Every two items of different groups are in one pair: a far one, or else a near one of single items. */
  pairs(
    isFar: (a: Cluster, b: Cluster) => boolean,
    sizeOf: (cluster: Cluster) => number,
  ): { far: Pair[]; near: Pair[] } {
    const [far, near]: Pair[][] = [[], []];
    const visit = (a: Cluster, b: Cluster): void => {
      if (isFar(a, b)) far.push([a, b]);
      else if (a.children.length > 0 && (b.children.length === 0 || sizeOf(a) >= sizeOf(b)))
        for (const child of a.children) visit(child, b);
      else if (b.children.length > 0) for (const child of b.children) visit(a, child);
      else near.push([a, b]);
    };
    for (const { children, isOneGroup } of this.clusters) if (!isOneGroup) visit(children[0], children[1]);
    return { far, near };
  }

  /** By cluster: whether any of its items passes a test. */
  holding(test: (item: number) => boolean): boolean[] {
    const marks = this.clusters.map(({ first, children }) => children.length === 0 && test(this.items[first]));
    for (const { index, parent } of this.clusters.toReversed()) if (parent && marks[index]) marks[parent.index] = true;
    return marks;
  }

  /** Its items in runs that lie together, each of which weighs no more than `most`, or is one item. */
  cut(weightOf: (item: number) => number, most: number): number[][] {
    const runs: number[][] = [];
    const leftOf = ({ first, children }: Cluster): { items: number[]; weight: number } => {
      if (children.length === 0) return { items: [this.items[first]], weight: weightOf(this.items[first]) };
      const [light, heavy] = children.map(leftOf).sort((a, b) => a.weight - b.weight);
      if (light.weight + heavy.weight <= most)
        return { items: [...heavy.items, ...light.items], weight: light.weight + heavy.weight };
      runs.push(heavy.items);
      return light;
    };
    const last = leftOf(this.clusters[0]).items;
    return [...runs, last];
  }

  private add(members: readonly Member[], parent: Cluster | undefined, isInGroup: boolean): Cluster {
    const { clusters, items, places } = this;
    const isOneGroup = isInGroup || members.length === 1;
    const own =
      members.length === 1 ? members[0].items.map((item) => ({ items: [item], place: places[item] })) : members;
    const cluster: Cluster = { index: clusters.length, parent, first: items.length, end: 0, children: [], isOneGroup };
    clusters.push(cluster);
    if (own.length === 1) items.push(own[0].items[0]);
    else for (const half of halvesOf(own)) cluster.children.push(this.add(half, cluster, isOneGroup));
    cluster.end = items.length;
    return cluster;
  }
}

interface Member {
  readonly items: readonly number[];
  readonly place: readonly number[];
}

function boundsOf(places: readonly (readonly number[])[]): [low: number[], high: number[]] {
  const low = [...places[0]];
  const high = [...low];
  for (const place of places) {
    for (let axis = 0; axis < low.length; axis++) {
      low[axis] = Math.min(low[axis], place[axis]);
      high[axis] = Math.max(high[axis], place[axis]);
    }
  }
  return [low, high];
}

export function middleOf(places: readonly (readonly number[])[]): number[] {
  const [low, high] = boundsOf(places);
  return low.map((least, axis) => (least + high[axis]) / 2);
}

/** Across the longest side of their box. */
function halvesOf(members: readonly Member[]): Member[][] {
  const [low, high] = boundsOf(members.map(({ place }) => place));
  const spans = low.map((least, axis) => high[axis] - least);
  const axis = spans.indexOf(Math.max(...spans));
  const middle = (low[axis] + high[axis]) / 2;
  const below = members.filter(({ place }) => place[axis] < middle);
  if (below.length === 0) return [members.slice(0, members.length >> 1), members.slice(members.length >> 1)];
  return [below, members.filter(({ place }) => place[axis] >= middle)];
}
