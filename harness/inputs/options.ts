export interface ProgressEvent {
  /** In words for people, such as "Judging". */
  phase: string;
  done: number;
  total: number;
}

/** What everything that runs programs accepts. */
export interface JudgeOptions {
  /** How many programs run at once. By default, one for each core. */
  jobs?: number | undefined;
  /** By default "strict". */
  sandbox?: "strict" | "auto" | "off" | undefined;
  /** With false, no verdict and no build of a submission is reused. */
  cache?: boolean | undefined;
  /** Multiplies the time limits. */
  timeFactor?: number | undefined;
  /** The code page of files that are not Unicode. */
  encoding?: string | undefined;
  /**
   * Ends the running programs, keeps finished work in the cache, and rejects with the signal's
   * reason.
   */
  signal?: AbortSignal | undefined;
  onProgress?: ((event: ProgressEvent) => void) | undefined;
  /** For what should be known at once, such as that no worker has come yet. */
  onNotice?: ((message: string) => void) | undefined;
}

export interface CourseOptions extends JudgeOptions {
  /** Only these problems. */
  problems?: readonly string[] | undefined;
}

export interface GradeOptions extends CourseOptions {
  /** A folder or a zip. By default, submissions/ in the course. */
  submissions?: string | undefined;
  /** Only these students. */
  students?: readonly string[] | undefined;
  /** The layout of the submissions, where it is not to be recognised. */
  layout?: string | undefined;
  /** A CSV file of the class. */
  roster?: string | undefined;
  /** Only this assignment's problems, with its deadline and its gradebook column. */
  assignment?: string | undefined;
  /** A filled-in sheet of marks. */
  marks?: string | undefined;
  /** By default, overrides.yaml in the course. */
  overrides?: string | undefined;
  /**
   * Where to write results.json and the reports. Left out, nothing is written. Give each assignment
   * a folder of its own, as the command does with reports/<assignment>.
   */
  out?: string | undefined;
  /** The reports to write. By default, all but "gradescope". */
  formats?: readonly string[] | undefined;
  /** A sheet from Canvas or Moodle. A filled-in copy is written to `out`. */
  gradebook?: string | undefined;
  gradebookColumn?: string | undefined;
  /** Look for a small failing input for each WA and RE, each for at most `explainBudgetMs`. */
  explain?: boolean | undefined;
  explainBudgetMs?: number | undefined;
  /** Judge only this part of the class. `index` counts from 1. */
  shard?: { index: number; count: number } | undefined;
  /** The URL of a Redis server, whose workers do the judging. */
  redis?: string | undefined;
}

export interface VerifyOptions extends CourseOptions {
  /**
   * The folder that holds the example class and its expected.yaml. By default, submissions/ in the
   * course.
   */
  submissions?: string | undefined;
  /** Only these students of the example class. */
  students?: readonly string[] | undefined;
  /**
   * For a package: the course whose added languages it may use. By default the one it lies in, or
   * the current folder.
   */
  course?: string | undefined;
  /**
   * Where to write results.json and the reports. Then the whole class is judged, not only what
   * expected.yaml names.
   */
  out?: string | undefined;
}

export interface SubmissionOptions extends JudgeOptions {
  /** By default, the problem that the file is named for, or the only one. */
  problem?: string | undefined;
  /** By default, the current folder. */
  course?: string | undefined;
}

/** A function that reports the progress of one phase. */
export const progressOf =
  (phase: string, { onProgress }: JudgeOptions) =>
  (done: number, total: number): void =>
    onProgress?.({ phase, done, total });
