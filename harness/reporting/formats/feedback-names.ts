import { hashOf } from "../../common/hash.ts";
import { groupBy } from "../../common/lists.ts";

// "~" is among them, so that no id can pass for the changed name of another.
const unsafeCharacters = /[<>:"/\\|?*~\p{C}\p{Zl}\p{Zp}]|^[.\s-]/gu;
const windowsDevice = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i;
const byteLimit = 200;

/** Equal for names that some file system takes for one. */
const folded = (id: string): string =>
  id
    .normalize("NFKD")
    .toUpperCase()
    .toLowerCase()
    .replace(/\p{DI}/gu, "");

function stemFor(id: string, isAmbiguous: boolean): string {
  const safe = id.replace(unsafeCharacters, "_").replace(windowsDevice, "_$&");
  if (id && safe === id && !isAmbiguous && Buffer.byteLength(id) <= byteLimit) return id;
  return `${[...safe].slice(0, 40).join("")}~${hashOf(id).slice(0, 12)}`;
}

/** Student -> file name: the id itself where every system can hold it, and never one name for two students. */
export function feedbackFileNames(ids: string[]): Map<string, string> {
  const alike = [...groupBy(ids, folded).values()];
  return new Map(
    alike.flatMap((group) =>
      group.map((id) => [id, `${stemFor(id, group.length > 1)}.html`] as const),
    ),
  );
}
