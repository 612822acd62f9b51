/** Tells a misspelt name from another name. */

/** Names of this length or more may have two slips. */
const LONG_NAME = 8;

const plain = (name: string) => name.toLowerCase().replace(/[\s_-]/g, "");

/** Whether so many added, missing, wrong or swapped letters make one text of the other. */
function isWithin(a: string, b: string, slips: number): boolean {
  if (a === b) return true;
  if (slips === 0 || Math.abs(a.length - b.length) > slips) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const rest = (skipA: number, skipB: number) =>
    isWithin(a.slice(same + skipA), b.slice(same + skipB), slips - 1);
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
  return rest(1, 0) || rest(0, 1) || rest(1, 1) || (isSwap && rest(2, 2));
}

/** The first of `known` that differs from `name` only by letter case, separators, or a slip of the pen. */
export function nearMissOf(name: string, known: readonly string[]): string | undefined {
  return known.find((each) => isWithin(plain(name), plain(each), each.length < LONG_NAME ? 1 : 2));
}
