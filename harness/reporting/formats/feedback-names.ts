import { hashOf } from "../../common/hash.ts";
import { groupBy } from "../../common/lists.ts";

// "~" is among them, so that no id can pass for the changed name of another.
const unsafeCharacters = /[<>:"/\\|?*~\p{C}\p{Zl}\p{Zp}]|^[.\s-]/gu;
const windowsDevice = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i;
const longestStemBytes = 200;
const charactersKeptOfId = 40;
const hashLength = 12;

/** Equal for names that some file system takes for one. */
const foldedName = (id: string): string =>
  id
    .normalize("NFKD")
    .toUpperCase()
    .toLowerCase()
    .replace(/\p{DI}/gu, "");

function stemFor(id: string, isAmbiguous: boolean): string {
  const safe = id.replace(unsafeCharacters, "_").replace(windowsDevice, "_$&");
  const isFitAsItIs = id !== "" && safe === id && Buffer.byteLength(id) <= longestStemBytes;
  if (isFitAsItIs && !isAmbiguous) return id;
  const start = [...safe].slice(0, charactersKeptOfId).join("");
  return `${start}~${hashOf(id).slice(0, hashLength)}`;
}

/** Each student's own file name: the id itself, where every system can hold it. */
export function feedbackFileNames(ids: string[]): Map<string, string> {
  const alike = [...groupBy(ids, foldedName).values()];
  return new Map(
    alike.flatMap((group) =>
      group.map((id) => [id, `${stemFor(id, group.length > 1)}.html`] as const),
    ),
  );
}
