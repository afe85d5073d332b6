// Tells the compiler's messages about the sites from those about the submission.
import { SITE_IN_MESSAGES } from "./glue.ts";

const MESSAGE = /^(\S.*?): (?:fatal )?(error|warning|note): (.*)$/;
/** Every name and file of ours holds it. */
const OURS = /casejudge[_:-]/i;
const QUOTED_SOURCE = /^ *\d* +\|/;
const INCLUDED_FROM = /^ +from \S+:\d+[:,]$/;

export interface SiteError {
  /** Left out for an error that no site brought about. */
  site?: number | undefined;
  /** As "sum.cpp:3:5", if that is in the submission. */
  place?: string | undefined;
  /** Left out if it speaks of our code. */
  message?: string | undefined;
}

const siteIn = (line: string): number | undefined => {
  const id = line.match(SITE_IN_MESSAGES)?.[1];
  return id === undefined ? undefined : Number(id);
};

/** GCC names the site that needed a template before the error, and Clang in a note after it. */
export function errorsIn(output: string, fileNames: string[]): SiteError[] {
  const errors: SiteError[] = [];
  let contextSite: number | undefined;
  let latest: SiteError | undefined;
  for (const line of output.split("\n")) {
    const [, place = "", severity, message = ""] = line.match(MESSAGE) ?? [];
    if (severity === undefined) {
      if (/: In |^In file/.test(line)) contextSite = undefined;
      contextSite = siteIn(line) ?? contextSite;
    } else if (severity === "note") {
      if (latest) latest.site ??= siteIn(line);
    } else {
      const isOwn = fileNames.some((name) => place.startsWith(`${name}:`));
      const error = {
        site: siteIn(line) ?? contextSite,
        place: isOwn ? place : undefined,
        message: OURS.test(message) ? undefined : message,
      };
      latest = severity === "error" ? error : undefined;
      if (latest) errors.push(latest);
    }
  }
  return errors;
}

/** Without the lines that speak of our code, and the notes and the source under them. */
export function withoutOurs(output: string): string {
  let isOurs = false;
  const lines = output.split("\n").filter((line) => {
    const isNote = line.match(MESSAGE)?.[2] === "note";
    const continues = isNote || QUOTED_SOURCE.test(line) || INCLUDED_FROM.test(line);
    isOurs = OURS.test(line) || (isOurs && continues);
    return !isOurs;
  });
  return lines.join("\n");
}
