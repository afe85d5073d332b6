export interface ProgramFile {
  /** The path inside the program, with "/" and its real ending (sum.py for sum.py.txt). */
  name: string;
  path: string;
  /** Grows with each upload, where the learning system numbers them. */
  upload?: number;
  /** Set for a file that may not be at `path` yet, since it is unpacked only if it is needed. */
  packedBytes?: number;
}

/** What a problem asks of its programs, as far as it decides which files belong to one. */
export interface ProgramNeeds {
  /** The problem's `build`. A program is then a whole project. */
  commands?: BuildCommands | undefined;
  /** The folders under the problem's driver/. A program for a driver needs no start of its own. */
  driverFolders?: readonly string[] | undefined;
  /** Calls or unit tests use its functions, so it needs no start of its own, in any language. */
  takesFunctions?: boolean | undefined;
  /** Other cases run it as a whole program, so it needs its start after all. */
  isAlsoStarted?: boolean | undefined;
  /** The functions and classes that the calls name, without methods. */
  calledNames?: readonly string[] | undefined;
  /** The unit tests, which name what they use. */
  testFiles?: readonly { name: string; text: string }[] | undefined;
  /** The ids of the languages that the problem allows, if not all. */
  allowedLanguages?: readonly string[] | undefined;
}

export interface BuildCommands {
  steps: string[][];
  program: string;
}

/** A program as it lies on disk: a student's submission, a reference, a checker. */
export interface ProgramFiles {
  files: ProgramFile[];
  /** The name of the file to start from. Left out for a project, or functions in several files. */
  entry?: string;
  /** For code that is all in headers: the name of an empty source file to give it a language. */
  emptySource?: string;
  /** Handed in with it, and no source: the program may open them by name. */
  dataFiles?: ProgramFile[];
  /** Folders of a project that hold no file of it, but which its build may write into. */
  emptyFolders?: string[];
  /** What had to be guessed about its files, each as a sentence for the instructor. */
  guesses?: string[];
}

/** File ending, in lower case with its dot -> language id. Headers are not listed. */
export type SourceEndings = ReadonlyMap<string, string>;

/** A program read into memory, as UTF-8 text with LF line ends. */
export interface ProgramSource {
  files: { name: string; text: string }[];
  entry?: string;
  /** Says that a file's code page was guessed, where that can change what the program does. */
  doubt?: string;
  /** Put in the working folder of every run. In base64, since they need not be text. */
  dataFiles?: { name: string; base64: string }[];
  /** Reported as notes unless the program passes. */
  guesses?: string[];
}
