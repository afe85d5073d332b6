import { join, posix } from "node:path";
import { z } from "zod";
import { isFile } from "../common/files.ts";
import { readText } from "../common/text/decode.ts";
import { looksBinary } from "../common/text/not-text.ts";
import { fileInProblem, type Refuse, workingName } from "./case-list/paths.ts";
import type { BuildRules } from "./course.ts";
import { strictMap } from "./shape.ts";
import { list, splitWords, text } from "./values.ts";

const FORM = "Give { command: make, program: NAME }, where NAME is the file that the build makes.";

export const buildSchema = strictMap(
  {
    command: z
      .union([text, z.array(z.union([text, z.array(text)]))], { error: FORM })
      .describe("A command, or a list of commands. No shell runs them"),
    program: text.describe("The file that they make, from the submission's folder"),
    files: list.optional().describe("Files of the problem to lay over every submission"),
  },
  FORM,
);

const SHELL_OPERATORS = ["&&", "||", "|", ";", ">", "<"];
const WILDCARD = /^[\w./-]*\*[\w./*-]*$/;

/** Without a shell these would fail every student's build. */
function refuseShellSyntax(step: string[], refuse: Refuse): void {
  const [command = ""] = step;
  const operator = step.find((word) => SHELL_OPERATORS.includes(word));
  if (operator) {
    refuse(`no shell runs, so "${operator}" does nothing`, "Give a list: [cmake ., make].");
  }
  if (command === "cd") {
    refuse('no shell runs, so "cd" does nothing', "Use make -C FOLDER, or cmake --build FOLDER.");
  }
  if (/^\w+=/.test(command)) {
    refuse(`no shell runs, so "${command}" is no command`, `Write: env ${step.join(" ")}`);
  }
  const wildcard = command !== "find" && step.find((word) => WILDCARD.test(word));
  if (wildcard) {
    refuse(`no shell runs, so "${wildcard}" matches nothing`, "Write {sources} in its place.");
  }
}

/** The problem's `build`, with the problem's own files that it lists or its commands name. */
export function readBuildCommands(
  written: z.output<typeof buildSchema>,
  { folder, encoding }: { folder: string; encoding: string | undefined },
  refuse: Refuse,
): NonNullable<BuildRules["commands"]> {
  const commands = Array.isArray(written.command) ? written.command : [written.command];
  const steps = commands.map((command) => (Array.isArray(command) ? command : splitWords(command)));
  if (steps.length === 0 || steps.some((step) => step.length === 0)) {
    refuse("has an empty command", FORM);
  }
  for (const step of steps) refuseShellSyntax(step, refuse);
  const program = workingName(written.program, refuse);
  // An instructor's own build of the program may lie in the problem's folder.
  const named = steps
    .flat()
    .filter((word) => posix.normalize(word) !== program && isFile(join(folder, word)));
  const files = [...new Set([...named, ...(written.files ?? [])])].map((path) => {
    const content = readText(fileInProblem(folder, path, refuse), encoding);
    if (looksBinary(content)) refuse(`"${path}" is not text`, "Give its source, and build that.");
    return { name: workingName(path, refuse), text: content };
  });
  return { steps, program, files };
}
