import type { Place } from "../../../../record/causes.ts";

/** A line of a linter's output that points into the source. */
export interface Complaint extends Place {
  /** With its file and line. */
  text: string;
}

const LINE_AFTER_NAME = /^(?:[:(]|\(?"?,? line )(\d{1,9})\b/;
const LINE_UNDER_HEADING = /^\s+(\d{1,9}):\d+\s/;

/** Reads `sum.py:3`, `sum.ts(3,1)`, and ESLint's `3:1` under a line that is the file's name. */
export function complaintsIn(output: string, fileNames: string[]): Complaint[] {
  const longestFirst = fileNames.toSorted((a, b) => b.length - a.length);
  let heading: string | undefined;
  return output.split("\n").flatMap((text) => {
    const named = longestFirst.find((name) => text.includes(name));
    if (named === text.trim()) heading = named;
    const beside = named && Number(LINE_AFTER_NAME.exec(text.split(named)[1] ?? "")?.[1]);
    if (named && beside) return { file: named, line: beside, text };
    const below = Number(LINE_UNDER_HEADING.exec(text)?.[1]);
    return heading && below
      ? { file: heading, line: below, text: `${heading}:${text.trim()}` }
      : [];
  });
}
