import { type Command, InvalidArgumentError, Option } from "commander";

/** The flags of every command that runs programs. */
export interface JudgeFlags {
  jobs?: number;
  cache: boolean;
  sandbox: "strict" | "auto" | "off";
  timeFactor?: number;
  encoding?: string;
  json?: boolean;
}

export function numberFlag(
  isAllowed: (value: number) => boolean,
  remedy: string,
): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isFinite(value) && isAllowed(value)) return value;
    throw new InvalidArgumentError(remedy);
  };
}

export const positiveNumber = numberFlag(
  (value) => value > 0 && value <= 1000,
  "Give a number above 0, up to 1000.",
);

/** For a flag that may be given several times. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const commaList = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(",").map((item) => item.trim()),
];

export const withJudgeFlags = (command: Command): Command =>
  command
    .option(
      "--jobs <n>",
      "programs to run at once (default: one for each core)",
      numberFlag(
        (value) => Number.isInteger(value) && value >= 1 && value <= 1024,
        "Give a whole number from 1 to 1024.",
      ),
    )
    .option("--no-cache", "reuse no verdict and no build of a submission")
    .addOption(
      new Option("--sandbox <mode>", "how programs are confined")
        .choices(["strict", "auto", "off"])
        .default("strict"),
    )
    .option("--time-factor <x>", "multiply the time limits, for a slower machine", positiveNumber)
    .option("--encoding <name>", "the code page of files that are not Unicode")
    .option("--json", "print the result as JSON");

/** An unset shell variable gives "", which as a path would mean the current folder or no file. */
export function refuseEmptyValues(command: Command): void {
  const empty = command.options.find((option) =>
    [command.getOptionValue(option.attributeName())].flat().includes(""),
  );
  if (empty) command.error(`error: option '${empty.flags}' cannot be empty`);
}

/**
 * For messages that quote the command line, where a Redis URL may have landed in the wrong place.
 */
export const withoutPasswords = (text: string): string =>
  text.replace(/(rediss?:\/*).*@/gi, "$1***@");

export const withExample = (command: Command, ...lines: string[]): Command =>
  command.addHelpText(
    "after",
    `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`,
  );

/** The argument and flags of a command that takes one program. */
export const withProgramFlags = (command: Command): Command =>
  command
    .argument("<file>", "a source file, or a folder that holds one program")
    .option("--problem <id>", "the problem (default: the one that the file is named for)")
    .option("--course <dir>", "the course folder", ".");

const percentage = numberFlag(
  (value) => value >= 0 && value <= 100,
  "Give a percentage from 0 to 100.",
);

export const isOutGiven = (command: Command): boolean =>
  command.getOptionValueSource("out") !== "default";

/** The flags that `showRecord` reads. */
export const withReportFlags = (command: Command): Command =>
  command
    .option("--out <dir>", "where the reports go; an assignment's go to reports/<id>", "reports")
    .option(
      "--format <names>",
      "reports to write: html, feedback, zip, junit, csv, gradescope (default: all but the last)",
      commaList,
    )
    .option("--gradebook <file>", "a sheet from Canvas or Moodle; a filled-in copy is written")
    .option("--gradebook-column <name>", "the sheet's column for the total")
    .option("--marks <file>", "a filled-in sheet of marks")
    .option("--require-pass", "exit with 1 unless every submission is AC")
    .option("--fail-under <percent>", "exit with 1 if a student's total is under this", (text) =>
      percentage(text.replace(/%$/, "")),
    );
