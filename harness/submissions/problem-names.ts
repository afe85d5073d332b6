import { withFewerCopyMarks, withoutUuid } from "../programs/copy-marks.ts";
import { nameKey } from "../programs/names.ts";
import type { ProblemNames } from "./types.ts";

export interface NameMatcher {
  /** The problems that a file's stem or a folder's name stands for. Several if it fits as well. */
  named(name: string): string[];
  /** The problems whose name is among the words of a longer one, as in hw1_sum_final. */
  mentioned(name: string): string[];
  /** The other problems that a name stands for if its end is a copy mark: sum, for sum-2. */
  namedIfCopy(name: string): string[];
}

const MOST_WORDS_IN_A_NAME = 12;

const wordsOf = (name: string): string[] =>
  name.normalize("NFKC").match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{N}+/gu) ??
  [];

export function nameMatcher(problems: readonly ProblemNames[]): NameMatcher {
  const tableOf = (
    namesOf: (problem: ProblemNames) => readonly string[],
  ): Map<string, string[]> => {
    const table = new Map<string, string[]>();
    for (const problem of problems) {
      for (const name of new Set(namesOf(problem)))
        table.set(name, [...(table.get(name) ?? []), problem.id]);
    }
    return table;
  };
  const byId = tableOf(({ id }) => [id]);
  const byAlias = tableOf(({ aliases }) => aliases);
  const byKey = tableOf(({ id, aliases }) => [id, ...aliases].map(nameKey));

  function named(name: string): string[] {
    for (const form of withFewerCopyMarks(name.replace(/\.zip$/i, ""))) {
      const ids = byId.get(form) ?? byAlias.get(form) ?? byKey.get(nameKey(form));
      if (ids) return ids;
    }
    return [];
  }

  function mentioned(name: string): string[] {
    const words = wordsOf(withoutUuid(name));
    const ids = new Set<string>();
    // The longest name wins: two_sum_final mentions two-sum, and not sum as well.
    for (let start = 0; start < words.length; start++) {
      for (let end = Math.min(words.length, start + MOST_WORDS_IN_A_NAME); end > start; end--) {
        const phrase = words.slice(start, end).join(" ");
        // A problem called "a" or "1" would be mentioned by chance.
        const found = /^(.|[\d ]+)$/.test(phrase) ? undefined : byKey.get(nameKey(phrase));
        if (!found) continue;
        for (const id of found) ids.add(id);
        start = end - 1;
        break;
      }
    }
    return [...ids];
  }

  function namedIfCopy(name: string): string[] {
    const ids = withFewerCopyMarks(name.replace(/\.zip$/i, "")).flatMap(named);
    return [...new Set(ids)].filter((id) => !named(name).includes(id));
  }

  return { named, mentioned, namedIfCopy };
}
