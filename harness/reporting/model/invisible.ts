// The two joiners are left alone: Persian names and emoji need them.
const invisibleCharacters = /(?![\t\n\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{NChar}]/gu;

function escapeCharacter(character: string): string {
  const named = { "\r": "\\r", "\n": "\\n", "\t": "\\t" }[character];
  const code = character.codePointAt(0) ?? 0;
  return (
    named ??
    (code < 0x100 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u{${code.toString(16)}}`)
  );
}

const plainAscii = /^[ -~\t\n]*$/;

/** Spells out control characters, direction overrides and broken Unicode. Tabs and line feeds stay. */
export const showInvisible = (text: string): string =>
  plainAscii.test(text) ? text : text.replace(invisibleCharacters, escapeCharacter);

/** The same for a name, which must stay on one line. */
export const showOnOneLine = (text: string): string =>
  showInvisible(text).replace(/[\t\n]/g, escapeCharacter);

/** What a diff shows for a tab or any kind of space. */
export const spaceSymbol = (space: string): string => ({ " ": "·", "\t": "→" })[space] ?? "␣";
