import type { Site } from "../../syntax/usage/usage.ts";

/** What a rule has to say of a program. */
export interface RuleFinding {
  /** Left out for what the program lacks as a whole. */
  place?: { file: string; line: number };
  /** For the student, to follow the place: "calls sorted, which is not allowed." */
  fault?: string | undefined;
  /** For the instructor, to follow the place. One with no `fault` let the program pass. */
  doubt?: string | undefined;
}

export const placeOf = ({ scope, line }: Site): NonNullable<RuleFinding["place"]> => ({
  file: scope.file.name,
  line,
});

export const forbiddenAt = (site: Site, what: string, doubt?: string): RuleFinding => ({
  place: placeOf(site),
  fault: `${what}, which is not allowed.`,
  doubt,
});
