// Chevrotain analyses its grammar at every start through lodash, whose generality costs a seventh of the time that
// `crack check` adds to Node's own. The command line's bundle uses these in place of lodash's functions of the same
// names. They cover what Chevrotain passes: arrays, plain objects and undefined. Chevrotain 12 needs none of this.

type Collection<T> = readonly T[] | Readonly<Record<string, T>> | undefined;

function isList<T>(collection: Collection<T>): collection is readonly T[] {
  return Array.isArray(collection);
}

export function values<T>(collection: Collection<T>): T[] {
  return Object.values(collection ?? []);
}

function items<T>(collection: Collection<T>): readonly T[] {
  return isList(collection) ? collection : values(collection);
}

export function forEach<T>(collection: Collection<T>, visit: (item: T, key: number | string) => unknown): void {
  if (isList(collection)) collection.every((item, index) => visit(item, index) !== false);
  else Object.entries(collection ?? {}).every(([key, item]) => visit(item, key) !== false);
}

export function reduce<T, R>(collection: Collection<T>, add: (sum: R, item: T, key: number | string) => R, sum: R): R {
  forEach(collection, (item, key) => {
    sum = add(sum, item, key);
  });
  return sum;
}

export function map<T, U>(collection: Collection<T>, change: (item: T, index: number) => U): U[] {
  return items(collection).map(change);
}

export function every<T>(collection: Collection<T>, test: (item: T) => unknown): boolean {
  return items(collection).every(test);
}

export function includes<T>(collection: Collection<T>, item: T): boolean {
  return items(collection).includes(item);
}

export function isEmpty(collection: Collection<unknown>): boolean {
  return items(collection).length === 0;
}

export function clone<T>(collection: Collection<T>): Collection<T> {
  return isList(collection) ? [...collection] : collection && { ...collection };
}

export function has(owner: object | undefined, key: string): boolean {
  return owner !== undefined && Object.hasOwn(owner, key);
}

export function difference<T>(list: readonly T[], unwanted: readonly T[]): T[] {
  return list.filter((item) => !unwanted.includes(item));
}

export function flatten(list: readonly unknown[]): unknown[] {
  return list.flat();
}

export function uniq<T>(list: readonly T[]): T[] {
  return [...new Set(list)];
}

export const assign = Object.assign;
