/** A student of a download or a record, as far as pairing looks. */
export interface Pairable {
  id: string;
  name?: string | undefined;
  lmsId?: string | undefined;
  lmsIdInDoubt?: boolean | undefined;
  otherIds?: string[] | undefined;
  group?: string | undefined;
}

/** In lower case, without accents and apostrophes. */
function wordsOf(text = ""): string[] {
  const plain = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, "");
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

export const joinedWords = (text: string | undefined): string => wordsOf(text).join("");

/** "One, Student", "Student One" and Canvas's "onestudent" have a key in common. */
export function nameKeys(name: string | undefined): string[] {
  const words = wordsOf(name);
  return words.map((_, cut) => [...words.slice(cut), ...words.slice(0, cut)].join(""));
}

/** Canvas and Moodle make an id of a name and their number. */
export const nameInId = ({ id, lmsId }: Pairable): string => (lmsId ? id.replace(/_\d+$/, "") : id);

/** One shared word, such as a first name, says too little. */
const LEAST_SHARED_WORDS = 2;

/** Whether two names are one person's: in any order, perhaps with a middle name more or less. */
export function namesAgree(first: string | undefined, second: string | undefined): boolean {
  const firstKeys = nameKeys(first);
  if (nameKeys(second).some((key) => firstKeys.includes(key))) return true;
  const [fewer = [], more = []] = [wordsOf(first), wordsOf(second)].sort(
    (a, b) => a.length - b.length,
  );
  if (fewer.length > 1) return fewer.every((word) => more.includes(word));
  // Canvas runs the words of a name together. An initial is found in almost any name.
  const [joined = ""] = fewer;
  const found = more.filter((word) => word.length > 1 && joined.includes(word));
  const isAllOfOneName = found.length === more.length || found.join("").length === joined.length;
  return found.length >= LEAST_SHARED_WORDS && isAllOfOneName;
}

/** Whether two names have nothing in common. Names in different scripts cannot be compared. */
export function namesClash(first: string | undefined, second: string | undefined): boolean {
  const [firstWords, secondWords] = [wordsOf(first), wordsOf(second)];
  const isLatin = (words: string[]): boolean => words.some((word) => /[a-z]/.test(word));
  if (!isLatin(firstWords) || !isLatin(secondWords) || namesAgree(first, second)) return false;
  return !firstWords.some((word) => secondWords.includes(word));
}

/** A group's name as Moodle writes it into the name of a folder. */
export const groupKey = (name: string): string =>
  name
    .normalize("NFC")
    .replace(/&?amp;|[&<>"`|':\\/]/g, "")
    .replace(/[\s_]+/g, " ")
    .trim();
