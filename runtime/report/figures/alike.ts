// Tips whose curves coincide share a line of a chart, since one would hide the other.

/** Each name joins the first set whose first member it is like. */
export function setsOfAlike(names: readonly string[], isAlike: (a: string, b: string) => boolean): string[][] {
  const sets: string[][] = [];
  for (const name of names) {
    const set = sets.find(([first]) => isAlike(first, name));
    if (set) set.push(name);
    else sets.push([name]);
  }
  return sets;
}

export function nameOfSet(set: readonly string[]): string {
  return set.length > 2 ? `${set[0]} and ${set.length - 1} more` : set.join(" and ");
}
