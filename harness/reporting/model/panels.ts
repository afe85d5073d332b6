// A case is shown as a list of panels: its command line, its input, a diff and so on. This file
// chooses them from the fields that are there. The pages, the terminal and plain text draw them.

import { showSize } from "../../common/units.ts";
import type { CaseRecord, Counterexample, Diff, Excerpt, ShownFile } from "../../record/schema.ts";
import { withColourCodesNamed, withoutColourCodes } from "./colour-codes.ts";
import { isCut } from "./diff-rows.ts";
import type { CaseView } from "./redact.ts";

export interface TextPanel {
  /**
   * `data` is what went in or came out, `log` is standard error or a compiler's messages, and
   * `session` and `transcript` hold input and output together.
   */
  type: "command" | "data" | "log" | "session" | "transcript";
  label: string;
  excerpt: Excerpt;
  /** Said in place of a text that is empty. */
  placeholder: string;
}

export interface DiffPanel {
  type: "diff";
  diff: Diff;
  subject: string | undefined;
}

export type Panel = TextPanel | DiffPanel;

/** What to call the stream or file that was compared. */
export interface SubjectNames {
  expectedLabel: string;
  actualLabel: string;
  /** For use in a sentence. */
  noun: string;
}

const stderrSubject = "stderr";

export function subjectNames(subject: string | undefined): SubjectNames {
  if (!subject) return { expectedLabel: "Expected", actualLabel: "Output", noun: "the output" };
  const noun = subject === stderrSubject ? "standard error" : subject;
  return { expectedLabel: `Expected ${noun}`, actualLabel: `Actual ${noun}`, noun };
}

function panel(type: TextPanel["type"], label: string, excerpt: Excerpt): TextPanel {
  // In data a colour code counts, so it must be seen. Elsewhere it is only in the way.
  const text = (type === "data" ? withColourCodesNamed : withoutColourCodes)(excerpt.text);
  return { type, label, excerpt: { ...excerpt, text }, placeholder: "(empty)" };
}

const panelUnlessEmpty = (
  type: TextPanel["type"],
  label: string,
  excerpt: Excerpt | undefined,
): TextPanel[] => (excerpt?.text ? [panel(type, label, excerpt)] : []);

function filePanel({ name, binaryBytes, ...excerpt }: ShownFile): TextPanel {
  const label = `Given file: ${name}`;
  if (binaryBytes === undefined) return panel("data", label, excerpt);
  const placeholder = `(not text: ${showSize(binaryBytes)})`;
  return { type: "data", label, excerpt: { text: "" }, placeholder };
}

/** Where a kind of case has its own words for what goes in and comes out. */
const labelsByKind = new Map([
  ["call", { input: "Call", output: "Printed", stderr: "Standard error" }],
  ["unit-test", { input: "Input", output: "Printed by the test", stderr: "Traceback" }],
  ["check", { input: "Rule", output: "Report", stderr: "Standard error" }],
]);

const labelsFor = (
  definition: CaseRecord | undefined,
): { input?: string; output?: string; stderr?: string } =>
  labelsByKind.get(definition?.kind ?? "") ?? {};

function givenPanels(definition: CaseRecord): TextPanel[] {
  const { command, files = [], input, answer } = definition;
  const { input: inputLabel = "Input" } = labelsFor(definition);
  // An empty input deserves a panel only where it is all that the answer follows from.
  const isAllThatIsGiven = !command && files.length === 0 && answer.text !== "";
  return [
    ...panelUnlessEmpty("command", "Command", { text: command ?? "" }),
    ...(input.text || isAllThatIsGiven ? [panel("data", inputLabel, input)] : []),
    ...files.map(filePanel),
  ];
}

/** A case apart from any submission. */
export const definitionPanels = (definition: CaseRecord): TextPanel[] => [
  ...givenPanels(definition),
  ...panelUnlessEmpty("data", "Expected", definition.answer),
];

function comparisonPanels({ diff, subject, output, definition }: CaseView): Panel[] {
  const { expectedLabel, actualLabel } = subjectNames(subject);
  if (diff)
    return [{ type: "diff", diff, subject }, ...panelUnlessEmpty("data", actualLabel, output)];
  // The answer is for standard output, so it must not stand beside another stream or a file.
  const expected = subject ? [] : panelUnlessEmpty("data", expectedLabel, definition?.answer);
  const { output: label } = labelsFor(definition);
  if (label && !subject) return [...expected, ...panelUnlessEmpty("log", label, output)];
  const wasSomethingExpected = Boolean(subject) || expected.length > 0;
  if (!output || !(output.text || wasSomethingExpected)) return expected;
  return [...expected, panel("data", actualLabel, output)];
}

function comparisonShowsStderr({ subject, diff, output }: CaseView): boolean {
  if (subject !== stderrSubject) return false;
  if (diff) return diff.actual.firstLine === 1 && !isCut(diff);
  return output !== undefined && !output.cut;
}

export const casePanels = (view: CaseView): Panel[] => [
  ...(view.definition ? givenPanels(view.definition) : []),
  ...comparisonPanels(view),
  ...panelUnlessEmpty("session", "As a terminal would show it", view.terminal),
  ...panelUnlessEmpty("transcript", "Transcript (> from the program, < to it)", view.transcript),
  ...(comparisonShowsStderr(view)
    ? []
    : panelUnlessEmpty("log", labelsFor(view.definition).stderr ?? "Standard error", view.stderr)),
];

export function counterexamplePanels({
  kind,
  input,
  expected,
  output,
}: Counterexample): TextPanel[] {
  const isCall = kind === "call";
  const given = [
    panel("data", isCall ? "Call" : "Input", input),
    panel("data", "Expected", expected),
  ];
  // A call that throws has no result, which is not the same as an empty one.
  return isCall
    ? [...given, ...panelUnlessEmpty("data", "Actual", output)]
    : [...given, panel("data", "Output", output)];
}

export const compilerPanels = (compilerOutput: Excerpt | undefined): TextPanel[] =>
  panelUnlessEmpty("log", "Compiler messages", compilerOutput);
