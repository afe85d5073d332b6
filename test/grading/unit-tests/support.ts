/** "test name" -> verdict, for the cases that a submission did not pass. */
export const failuresOf = (result) =>
  Object.fromEntries(
    result.cases.filter(({ verdict }) => verdict !== "AC").map((one) => [one.name, one.verdict]),
  );

export const caseOf = (result, name) => result.cases.find((one) => one.name === name);

/** The files of a class, from student -> source, or student -> several files. */
export const handIns = (fileName, students) =>
  Object.fromEntries(
    Object.entries(students).flatMap(([student, work]) =>
      Object.entries(typeof work === "string" ? { [fileName]: work } : work).map(([name, text]) => [
        `submissions/${student}/${name}`,
        text,
      ]),
    ),
  );

/** A right `is_prime`, which first runs `onNine` if it is asked about 9. */
export const primeWith = (onNine = "pass") => `import os, sys, time
def is_prime(n):
    if n == 9:
        ${onNine}
    return n > 1 and all(n % d for d in range(2, n))
`;
