import type { CaseSettings, ExternalTool } from "../../course/course.ts";
import type { RunFacts } from "../../sandbox/runner.ts";
import type { CheckedFiles, Outcome } from "../outcome.ts";

/** A checker's or an interactor's run, once it has exited. */
export interface ExitedTool {
  tool: ExternalTool;
  exitCode: number;
  stderr: RunFacts["stderr"];
  /** Its working folder. */
  folder: string;
  /** The score that earns the whole case, where the case or the tool states one. */
  fullScore: number | undefined;
  scoreFile: CaseSettings["scoreFile"];
}

/** How tools of one convention are started, and how they give their verdict. */
export interface ProtocolRules {
  /** For an interactor, `output` is the file that it may write. */
  args(files: CheckedFiles, folder: string): string[];
  outputOnStdin: boolean;
  /** The exit status with which a validator accepts an input. */
  validInputCode: number;
  /** Undefined for an exit status that the protocol gives no meaning. */
  read(exited: ExitedTool): Outcome | undefined;
}

/** NaN for blank text, which `Number` takes for 0. */
export const parseScore = (text: string | undefined): number =>
  text?.trim() ? Number(text) : Number.NaN;
