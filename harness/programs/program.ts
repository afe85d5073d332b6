export interface ProgramFile {
  /** The path inside the program, with "/" and its real ending (sum.py for sum.py.txt). */
  name: string;
  path: string;
}

/** A program as it lies on disk: a student's submission, a reference, a checker. */
export interface ProgramFiles {
  files: ProgramFile[];
  /** The name of the file to start from. Left out for a folder, where the language works it out. */
  entry?: string;
  /** Handed in with it, and no source: the program may open them by name. */
  dataFiles?: ProgramFile[];
  /** What had to be guessed about its files, each as a sentence for the instructor. */
  guesses?: string[];
}

/** File ending, in lower case with its dot -> language id. Headers and other helper endings are not listed. */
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
