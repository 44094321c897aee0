// Gauss-Jordan elimination on small symmetric tables.

type Table = readonly (readonly number[])[];

export function tableOf(rows: number, columns: number, entry: (i: number, j: number) => number): number[][] {
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (__, j) => entry(i, j)));
}

/** The unit vectors, which are the rows of the identity. */
export function unitsOf(count: number): number[][] {
  return tableOf(count, count, (i, j) => Number(i === j));
}

/** The Schur complement that is left when some rows are made zero. It keeps the table's size, with zeros in those rows. */
export function condensed(table: Table, rows: readonly number[]): Table {
  return rows.reduce((a, k) => {
    if (a[k][k] === 0) return a;
    return tableOf(a.length, a.length, (i, j) => (i === k || j === k ? 0 : a[i][j] - (a[i][k] * a[k][j]) / a[k][k]));
  }, table);
}

/** Whether each pivot is above rounding. */
export function isDefinite(table: Table): boolean {
  let rest = table;
  return table.every((row, k) => {
    const pivot = rest[k][k];
    rest = condensed(rest, [k]);
    return row[k] > 0 && pivot > 1e-13 * row[k];
  });
}

/** The inverse of a definite table, in which rows that are zero stay so. */
export function inverted(table: Table): Table {
  const swept = table.reduce<Table>((a, _, k) => {
    const pivot = a[k][k];
    if (pivot === 0) return a;
    return tableOf(a.length, a.length, (i, j) => {
      if (i === k) return j === k ? -1 / pivot : a[k][j] / pivot;
      return j === k ? a[i][k] / pivot : a[i][j] - (a[i][k] * a[k][j]) / pivot;
    });
  }, table);
  return swept.map((row) => row.map((entry) => -entry + 0));
}
