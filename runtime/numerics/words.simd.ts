// Records in memory, as ./arena.ts writes them.

/** A count or an address. `field` is its offset in bytes. */
export function word(record: usize, field: usize): usize {
  return load<u32>(record + field);
}
