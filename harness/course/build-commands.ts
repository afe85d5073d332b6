import { join } from "node:path";
import { z } from "zod";
import { isFile } from "../common/files.ts";
import { readText } from "../common/text/decode.ts";
import { fileInProblem, type Refuse, workingName } from "./case-list/paths.ts";
import type { BuildRules } from "./course.ts";
import { strictMap } from "./shape.ts";
import { splitWords, text } from "./values.ts";

const FORM = "Give { command: make, program: NAME }, where NAME is the file that the build makes.";

export const buildSchema = strictMap(
  {
    command: z
      .union([text, z.array(z.union([text, z.array(text)]))], { error: FORM })
      .describe("A command, or a list of commands. No shell runs them"),
    program: text.describe("The file that they make, from the submission's folder"),
  },
  FORM,
);

const SHELL_WORDS = ["&&", "||", "|", ";", ">", "<"];

/** The problem's `build`, with the problem's own files that its commands name. */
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
  const shellWord = steps.flat().find((word) => SHELL_WORDS.includes(word));
  if (shellWord) {
    refuse(`no shell runs, so "${shellWord}" does nothing`, "Give a list: [cmake ., make].");
  }
  const named = new Set(steps.flat().filter((word) => isFile(join(folder, word))));
  const files = [...named].map((word) => ({
    name: workingName(word, refuse),
    text: readText(fileInProblem(folder, word, refuse), encoding),
  }));
  return { steps, program: workingName(written.program, refuse), files };
}
