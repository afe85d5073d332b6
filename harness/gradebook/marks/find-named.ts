import { groupBy } from "../../common/lists.ts";
import { withoutFormulaGuard } from "../sheets/formula-guard.ts";
import { cellAt } from "../sheets/sheet.ts";

export interface Named {
  id: string;
  /** What else a sheet may call it. */
  otherNames?: (string | undefined)[];
}

/** Equal for a text and what reading it from a cell makes of it. */
const exactKey = (text: string): string =>
  cellAt({ number: 0, cells: [withoutFormulaGuard(text)], quoted: [] }, 0);

/** Equal also where a spreadsheet saved 007 as 7 or 1.10 as 1,1, or capitalised a word. */
function looseKey(text: string): string {
  const key = exactKey(text).normalize("NFKC").toLowerCase();
  if (/^\d+$/.test(key)) return key.replace(/^0+(?=\d)/, "");
  return /^\d+[.,]\d+$/.test(key) ? String(Number(key.replace(",", "."))) : key;
}

/**
 * Gives a look-up of all that a cell of `column` may mean. "7" means the id 7 alone only if an id
 * such as 007 has a row of its own, since a spreadsheet may have dropped its zeros.
 */
export function finderOf<T extends Named>(items: T[], column: string[]): (cell: string) => T[] {
  const written = new Set(column.map(exactKey));
  const byLooseId = groupBy(items, ({ id }) => looseKey(id));
  const others = items.flatMap((item) =>
    (item.otherNames ?? []).flatMap((name) => (name ? [{ item, key: looseKey(name) }] : [])),
  );
  const byOtherName = groupBy(others, ({ key }) => key);
  return (cell) => {
    const key = exactKey(cell);
    const alike = byLooseId.get(looseKey(cell)) ?? [];
    const exact = alike.filter(({ id }) => exactKey(id) === key);
    if (exact.length === 0) {
      const called = (byOtherName.get(looseKey(cell)) ?? []).map(({ item }) => item);
      return [...new Set([...alike, ...called])];
    }
    const mayBeShortened = ({ id }: T): boolean =>
      exactKey(id).length > key.length && !written.has(exactKey(id));
    return [...exact, ...alike.filter(mayBeShortened)];
  };
}
