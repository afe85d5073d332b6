// Controls, format marks, lone surrogates, line separators and non-characters. The two joiners are
// left alone, since Persian names and emoji need them.
const invisibleCharacters = /(?![\t\n\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{NChar}]/gu;

const namedEscapes: Record<string, string> = { "\r": "\\r", "\n": "\\n", "\t": "\\t" };

function escapeCharacter(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).padStart(2, "0");
  return namedEscapes[character] ?? (hex.length === 2 ? `\\x${hex}` : `\\u{${hex}}`);
}

const plainAscii = /^[ -~\t\n]*$/;

/** Spells out controls, direction overrides and broken Unicode. Tabs and line feeds stay. */
export const showInvisible = (text: string): string =>
  plainAscii.test(text) ? text : text.replace(invisibleCharacters, escapeCharacter);

/** The same for a name, which must stay on one line. */
export const showOnOneLine = (text: string): string =>
  showInvisible(text).replace(/[\t\n]/g, escapeCharacter);

/** What a diff shows for a tab or any kind of space. */
export const spaceSymbol = (space: string): string => ({ " ": "·", "\t": "→" })[space] ?? "␣";
