// A cell is IPython, which no grammar covers. As IPython itself does, this follows strings and
// brackets to find where statements start, and looks for magics only there.

export interface ConvertedCell {
  text: string;
  hasMagic: boolean;
  /** The magics that were left out and may have mattered, each with its place. */
  skipped: string[];
}

/** Magics that only measure or wrap the Python that follows them. */
const WRAPPING_MAGICS = ["time", "timeit", "prun", "capture", "python", "python3"];

/** Magics and commands whose absence does not change what a program reads or prints. */
const HARMLESS_MAGICS = [
  ...["time", "python", "python3", "matplotlib", "config", "load_ext", "reload_ext"],
  ...["autoreload", "pip", "pip3", "conda", "markdown", "html", "latex"],
];

/** `%magic`, `!command`, or either on the right of an assignment. */
const MAGIC =
  /^(?<target>[\w.]+(?:, *[\w.]+)* *= *)?(?<sign>%+|!+)\s*(?<name>[^\s=]\S*)\s*(?<rest>.*)/;
const HELP_REQUEST = /^(\?{1,2}[\w.*%]*|[\w.*%]+\?{1,2})\s*$/;
const TOKEN = /\\.?|"""|'''|["'#()[\]{}]/g;

interface Nesting {
  /** The quote that closes the string which is open. */
  quote: string | undefined;
  brackets: number;
  endsInBackslash: boolean;
}

const NO_NESTING: Nesting = { quote: undefined, brackets: 0, endsInBackslash: false };

function nestingAfter(line: string, before: Nesting): Nesting {
  let { quote, brackets } = before;
  let endsInBackslash = false;
  for (const [token] of line.matchAll(TOKEN)) {
    if (token === "\\") endsInBackslash = true;
    else if (quote) quote = token.startsWith(quote) ? undefined : quote;
    else if (token === "#") break;
    else if (/^["']/.test(token)) quote = token;
    else if ("([{".includes(token)) brackets++;
    else if (")]}".includes(token)) brackets = Math.max(0, brackets - 1);
  }
  const staysOpen = quote?.length === '"""'.length || endsInBackslash;
  return { quote: staysOpen ? quote : undefined, brackets, endsInBackslash };
}

const indentOf = (line: string): string => line.slice(0, line.length - line.trimStart().length);

/** IPython forgives a cell that is indented as a whole. */
function withoutFirstIndent(lines: string[]): string[] {
  const indent = indentOf(lines.find((line) => line.trim() !== "") ?? "");
  return lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
}

/** The Python that stands for a magic, and how to name the magic if leaving it out may matter. */
function replaceMagic(statement: string): { code: string; skipped?: string } | undefined {
  if (HELP_REQUEST.test(statement)) return { code: "pass" };
  const { target = "", sign, name = "", rest = "" } = MAGIC.exec(statement)?.groups ?? {};
  if (!sign) return undefined;
  if (sign + name === "%time" && rest) return { code: target + rest };
  const code = target ? `${target}None` : "pass";
  return HARMLESS_MAGICS.includes(name) && !target ? { code } : { code, skipped: sign + name };
}

const PLACE_COMMENT = / {2}# (code cell \d+, line \d+)$/;

/** A line of a converted notebook, apart from the comment that gives its place. */
export function splitCellPlace(line: string): { code: string; place?: string } {
  const place = PLACE_COMMENT.exec(line)?.[1];
  return { code: line.replace(PLACE_COMMENT, ""), ...(place && { place }) };
}

/** Each line ends in a comment with its place in the notebook, which a traceback then shows. */
export function cellAsPython(source: string, cellNumber: number): ConvertedCell {
  const lines = withoutFirstIndent(source.trimEnd().split("\n"));
  const cellMagic = /^%%(\w+)/.exec(source.trimStart())?.[1];
  if (cellMagic && !WRAPPING_MAGICS.includes(cellMagic)) {
    const isHarmless = HARMLESS_MAGICS.includes(cellMagic);
    const skipped = isHarmless ? [] : [`%%${cellMagic} (code cell ${cellNumber})`];
    return { text: "", hasMagic: true, skipped };
  }
  const skipped: string[] = [];
  let nesting = NO_NESTING;
  let hasMagic = false;
  let isInMagic = false;
  const converted = lines.map((line, index) => {
    const place = `code cell ${cellNumber}, line ${index + 1}`;
    if (isInMagic) {
      isInMagic = line.endsWith("\\");
      return "";
    }
    const startsStatement = !nesting.quote && nesting.brackets === 0 && !nesting.endsInBackslash;
    const magic = startsStatement ? replaceMagic(line.trimStart()) : undefined;
    if (magic) hasMagic = true;
    if (magic?.skipped) skipped.push(`${magic.skipped} (${place})`);
    const code = magic ? indentOf(line) + magic.code : line;
    nesting = nestingAfter(code, nesting);
    const takesComment = !nesting.quote && !nesting.endsInBackslash && code.trim() !== "";
    isInMagic = magic !== undefined && takesComment && line.endsWith("\\");
    return takesComment ? `${code}  # ${place}` : code;
  });
  return { text: converted.join("\n"), hasMagic, skipped };
}
