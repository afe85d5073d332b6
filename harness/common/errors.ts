/** Something that the user can mend. */
export interface Fault {
  /** The file or flag at fault, as the user knows it. */
  file: string;
  cause: string;
  remedy: string;
}

const describeFault = ({ file, cause, remedy }: Fault): string => `${file}: ${cause}\n  ${remedy}`;

export const faultAsSentence = ({ file, cause, remedy }: Fault): string =>
  `${file} ${cause}. ${remedy}`;

/** Wrong usage or a broken course. Commands print each fault, with no stack, and exit with 2. */
export class CourseError extends Error {
  override readonly name = "CourseError";
  readonly faults: Fault[];

  constructor(...faults: Fault[]) {
    super(faults.map(describeFault).join("\n"));
    this.faults = faults;
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

/** Runs a step. If it throws a CourseError, its faults join `faults`, and this gives undefined. */
export async function collectFaults<T>(
  faults: Fault[],
  step: () => T | Promise<T>,
): Promise<T | undefined> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    faults.push(...error.faults);
    return undefined;
  }
}
