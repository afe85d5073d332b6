/** How a run's input is typed, a portion each time the program asks. See native/terminal.h. */
export interface Typing {
  /** A portion is a word, for a program that asks for each value of a line. By default a line. */
  byWords?: boolean;
  /** The last of these is the whole rest of the input. */
  maxPortions: number;
  /**
   * Presses Enter once, at a request past the end of the input, when this many bytes have been
   * printed. A last line with no line feed then gets one too.
   */
  enterAt?: number;
}

/** A request for more input, with how many bytes had been printed and typed by then. */
export interface Cut {
  printed: number;
  typed: number;
}

export interface TerminalFacts {
  /** The first request, and each later one that followed new output. */
  cuts: Cut[];
  typedBytes: number;
  /** `maxPortions` ran out, so requests within the rest of the input went unseen. */
  gaveRestAtOnce: boolean;
  /** How many bytes had been printed at the last request past the end of the input. */
  askedPastEndAt?: number;
}

/** Python buffers by isatty(), which stays false. */
export const TERMINAL_ENVIRONMENT: Record<string, string> = { PYTHONUNBUFFERED: "1" };

export const NO_TERMINAL =
  "`prompts: ignore` needs the Linux sandbox, to see when a program asks for input. " +
  "Grade on Linux without --sandbox off, or remove the key from problem.yaml";
