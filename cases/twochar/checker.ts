import type { Checker } from "casejudge";

/** The least length of any TwoChar encoding. It weighs every choice, so it does not rest on the reference's scan. */
export function shortestLength(text: string, patterns: ReadonlySet<string>): number {
  // The least lengths for the prefixes that end two letters and one letter before `end`.
  let [twoBack, oneBack] = [0, 0];
  for (let end = 1; end <= text.length; end++) {
    const replaceable = end >= 2 && patterns.has(text.slice(end - 2, end));
    [twoBack, oneBack] = [oneBack, 1 + (replaceable ? Math.min(twoBack, oneBack) : oneBack)];
  }
  return oneBack;
}

/** As in the `lines` comparison, spaces at line ends and blank lines at the end do not count. */
function linesOf(printed: string): string[] {
  const trimmed = printed.trimEnd();
  // Five lines are enough to tell that there are too many.
  return trimmed === "" ? [] : trimmed.split("\n", 5).map((line) => line.trimEnd());
}

// Messages give a column rather than the text, which would give a hidden case away.
function textFault(line: string, expected: string, fault: string): string | undefined {
  if (line === expected) return undefined;
  let index = 0;
  while (line[index] === expected[index]) index++;
  return `${fault}: it first differs at column ${index + 1}.`;
}

function lengthFault(line: string, shortest: number): string | undefined {
  if (!/^(0|[1-9]\d{0,14})$/.test(line))
    return "Line 3 is not a length: it should hold one whole number.";
  const length = Number(line);
  if (length > shortest)
    return `The TwoChar encoding is not minimal: its length is ${length}, but ${shortest} is possible.`;
  if (length < shortest)
    return `A TwoChar length of ${length} is below what is possible: the least is ${shortest}.`;
  return undefined;
}

function firstFault(printed: string, text: string, shortest: number): string | undefined {
  const lines = linesOf(printed);
  if (lines.length === 0) return "Nothing was printed.";
  const [encoded = "", decoded = "", length = "", twoCharDecoded = ""] = lines;
  const runLength = text.replace(/(.)\1{2,}/g, (run, letter) => `${run.length}${letter}`);
  const faults = [
    textFault(encoded, runLength, "Line 1 is not the run-length encoding of S"),
    textFault(decoded, text, "Line 2, the run-length decoding, is not S"),
    lengthFault(length, shortest),
    textFault(twoCharDecoded, text, "Line 4, the TwoChar decoding, is not S"),
  ];
  const fault = faults.slice(0, lines.length).find((each) => each !== undefined);
  if (fault || lines.length === 4) return fault;
  return lines.length < 4
    ? `The output stops after line ${lines.length} of 4.`
    : "The output goes on after line 4.";
}

const check: Checker = ({ input, output, answer }) => {
  const [text = "", , ...table] = input.trim().split(/\s+/);
  const shortest = shortestLength(text, new Set(table.filter((_, index) => index % 2 === 0)));

  const answerFault = firstFault(answer, text, shortest);
  if (answerFault) return { verdict: "JE", message: `The answer file is wrong. ${answerFault}` };
  const message = firstFault(output, text, shortest);
  return message ? { verdict: "WA", message } : { verdict: "AC" };
};

export default check;
