/** Edits, swaps of neighbours included, that turn `a` into `b`. */
function distance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const change = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity;
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, change, swap);
    }
  }
  return table[a.length][b.length];
}

/** The message for a name that is none of `known`, with the nearest one if it is near. */
export function unknownName(what: string, given: string, known: readonly string[]): string {
  const typed = given.toLowerCase().slice(0, 40);
  const [nearest] = known.toSorted((a, b) => distance(typed, a) - distance(typed, b));
  const guess =
    distance(typed, nearest) <= 2 ? nearest : known.find((name) => typed.length > 2 && name.startsWith(typed));
  return `unknown ${what} '${given}'; ${guess ? `did you mean '${guess}'?` : `choose from ${known.join(', ')}`}`;
}
