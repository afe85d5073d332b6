/** Leaves out what is empty, false or undefined, so that a part can be written `test && text`. */
export const joinNonEmpty = (parts: (string | false | undefined)[], separator = "\n"): string =>
  parts.filter(Boolean).join(separator);

export const firstLine = (text: string): string => text.trimStart().split("\n", 1)[0] ?? "";

/** At most `limit` UTF-16 units, and never half a surrogate pair. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** With line feeds for Windows line ends, and none after the last line. */
export const withPlainLineEnds = (text: string): string =>
  text.replaceAll("\r\n", "\n").replace(/\n$/, "");
