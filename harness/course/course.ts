import type { ProgramNeeds, ProgramSource } from "../programs/program.ts";
import type { ProblemRecord } from "../record/schema.ts";
import type { CallCase } from "./calls/call-case.ts";
import type { Check } from "./checks/check.ts";
import type { Content, ListedCase, NamedFile } from "./listed-case.ts";
import type { Mark } from "./marks.ts";
import type { ScoreTree } from "./score-tree.ts";
import type { Term } from "./term.ts";
import type { UnitTests } from "./unit-tests.ts";

/** A language that course.yaml adds. */
export interface CustomLanguage {
  name?: string;
  endings: string[];
  build?: string[];
  run: string[];
  env: Record<string, string>;
  readable: string[];
  memoryAllowanceKiB: number;
  /** Whether the running program may start processes. */
  processes: boolean;
  /** A program that builds and exits with 0, to tell a broken tool from a wrong program. */
  example?: string;
}

/** How a problem's submissions are built. The records are keyed by language id. */
export interface BuildRules {
  languages?: string[];
  flags: Record<string, string[]>;
  driverFlags: Record<string, string[]>;
  drivers: Record<string, ProgramSource["files"]>;
  driverRequired: boolean;
  /** The problem's `build`: run in turn in the submission's folder, they make `program`. */
  commands?: { steps: string[][]; program: string; files?: ProgramSource["files"] };
  /** Whether programs may fork, pipe and start programs. */
  processes?: boolean;
  maxSourceBytes?: number;
  /** In place of the languages' own. */
  memoryAllowancesKiB?: Record<string, number>;
  /**
   * Files laid over every submission, as a Kattis package's include/. The key "default" serves the
   * other languages.
   */
  included?: Record<string, ProgramSource["files"]>;
}

export type Comparison =
  | { mode: "lines" | "tokens" | "exact"; floatTolerance?: number; ignoreCase?: boolean }
  /** The default validator of Kattis, which takes its flags from each case's `checkerArgs`. */
  | { mode: "kattis" };

export type Protocol = "testlib" | "kattis";

/** A program that belongs to a problem. */
export interface Tool {
  /** Its path, for messages. */
  file: string;
  source: ProgramSource;
  /** For one case, where the problem needs other limits than the usual. */
  timeLimitMs?: number;
  memoryLimitKiB?: number;
}

export interface ExternalTool extends Tool {
  protocol: Protocol;
  /** Before those of the case. */
  args?: string[];
  /** The reported score that earns a whole case, where the case sets none. By default 1. */
  fullScore?: number;
}

/** What decides whether an output is right. */
export type Judging =
  | { kind: "compare"; comparison: Comparison }
  | { kind: "function"; checker: Tool }
  | { kind: "program"; checker: ExternalTool }
  /** `logChecker` judges the file that a testlib interactor wrote. */
  | { kind: "interactive"; checker: ExternalTool; logChecker?: ExternalTool };

export interface CaseSettings {
  name: string;
  sample: boolean;
  /** Out of its group's points, or else the problem's. Cases that state none share what is left. */
  points?: number;
  /** Unless it is accepted, the submission scores 0. */
  required?: boolean;
  /** Command-line arguments for the submission. */
  args?: string[];
  checkerArgs?: string[];
  /** The score from a Kattis checker's score.txt that earns the whole case. By default 1. */
  fullScore?: number;
  /**
   * Whether a Kattis checker's score.txt or score_multiplier.txt may be there. By default it is
   * optional.
   */
  scoreFile?: "ignored" | "forbidden" | "required";
}

export interface CaseFiles extends CaseSettings {
  input: string;
  /** Left out where the reference supplies it. */
  answer?: string;
  /** The answer file may be notes for the checker, which need not pass as an output. */
  answerMayBeNotes?: boolean;
  /** By the validator's `file`. */
  validatorArgs?: Record<string, string[]>;
}

export interface Group {
  name: string;
  /** Globs over case names. */
  cases: string[];
  points: number;
  scoring: "each" | "all";
}

export interface Problem {
  id: string;
  folder: string;
  title: string;
  statement: string;
  aliases: string[];
  timeLimitMs: number;
  memoryLimitKiB: number;
  outputLimitBytes?: number;
  /** Left out, it is 100, or what the groups add up to. */
  points?: number;
  /** The course's, where `points` is left out: it stands for the 100 if it leaves points over. */
  defaultPoints?: number;
  groups: Group[];
  /** In place of the tree that `points`, `groups` and the cases' own points would make. */
  scoreTree?: ScoreTree;
  reveal: ProblemRecord["reveal"];
  /** Cases reach programs as they are on disk, with no change of encoding or line ends. */
  rawCases: boolean;
  /** The code page of case files that are not Unicode. */
  encoding?: string;
  build: BuildRules;
  /** What decides about standard output. */
  judging: Judging;
  /** For standard error and written files. By default, by lines. */
  comparison?: Comparison;
  ignoresPrompts?: boolean;
  /** With false, the causes of failures are not looked for. */
  causes?: boolean;
  /** It is meant that a program which does nothing passes. */
  blankAnswers?: boolean;
  /** In the working folder of every case. */
  files?: NamedFile<Content>[];
  /** Those of cases.yaml that run the program. */
  listedCases?: ListedCase[];
  /** Those of cases.yaml that call functions. */
  calls?: CallCase[];
  unitTests?: UnitTests;
  checks?: Check[];
  marks?: Mark[];
  /** One with no protocol is a validator.ts. */
  validators: (Tool | ExternalTool)[];
  reference?: Tool;
  generator?: Tool;
  /** The cases on disk, in the order in which they run. The generator may add more. */
  cases: CaseFiles[];
  /** By case name. The generator may supply their inputs. */
  answersWithoutInput?: Record<string, string>;
}

/** What it takes to find a problem's files among a student's. */
export interface ProblemName extends Pick<Problem, "id" | "aliases">, ProgramNeeds {}

export interface Course {
  root: string;
  title: string;
  languages: Record<string, CustomLanguage>;
  /** The code page of files that are not Unicode. Left out, it is guessed. */
  encoding?: string;
  /** What is due when. Left out for a package on its own. */
  term?: Term;
  /** Those that were asked for. */
  problems: Problem[];
  /** Of all its problems. */
  names: ProblemName[];
  warnings: string[];
}
