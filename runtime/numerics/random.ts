/**
 * A fixed hash of an integer, uniform on [0, 1): the top 53 bits of SplitMix64. It is the language's `random`, so stored
 * problems depend on every bit of it.
 */
export function hashToUnit(index: number): number {
  let z = BigInt.asUintN(64, BigInt(index) * 0x9e3779b97f4a7c15n + 0xd1b54a32d192ed03n);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return Number((z ^ (z >> 31n)) >> 11n) / 2 ** 53;
}

/** Park and Miller's generator, uniform on (0, 1). Every one gives the same sequence. */
export function randomSequence(): () => number {
  let seed = 1;
  return () => (seed = (seed * 48271) % 2147483647) / 2 ** 31;
}
