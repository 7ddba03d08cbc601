const COMPARED_CHARACTERS = 40;
const COMPARED_NAMES = 5000;

/** Edits, swaps of neighbours included, that turn `a` into `b`. */
export function distance(a: string, b: string): number {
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

/** The name that `given` is most likely a slip for, if any is near. */
export function nearest(given: string, known: Iterable<string>): string | undefined {
  const plain = (name: string): string => name.slice(0, COMPARED_CHARACTERS).toLowerCase();
  let best: string | undefined;
  let least = Math.min(3, given.length);
  let compared = 0;
  for (const name of known) {
    if (Math.abs(name.length - given.length) > 2) continue;
    const edits = distance(plain(given), plain(name));
    if (edits < least) [best, least] = [name, edits];
    if (++compared === COMPARED_NAMES) break;
  }
  return best;
}

/** The known name that is fewest edits away, however many those are. */
export function closest(given: string, known: Iterable<string>): string | undefined {
  const plain = (name: string): string => name.slice(0, COMPARED_CHARACTERS).toLowerCase();
  const compared = [...new Set(known)].slice(0, COMPARED_NAMES);
  const edits = compared.map((name) => distance(plain(given), plain(name)));
  return compared[edits.indexOf(Math.min(...edits))];
}
