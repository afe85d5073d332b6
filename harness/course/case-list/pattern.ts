/** Anchors that other languages have, for the start and the end of the whole text. */
const ANCHORS = new Map([
  ["A", "(?<![^])"],
  ["Z", "(?=\\n?(?![^]))"],
  ["z", "(?![^])"],
]);

function portableEscape(written: string, character: string): string {
  if (/\w/.test(character)) return ANCHORS.get(character) ?? written;
  // Unicode mode refuses a needless escape such as \: or \-, which people write all the time.
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** The regular expression that a matcher's `matches` stands for. Throws a SyntaxError. */
export const compilePattern = (pattern: string, ignoreCase = false): RegExp =>
  new RegExp(pattern.replace(/\\(.)/gsu, portableEscape), ignoreCase ? "imu" : "mu");
