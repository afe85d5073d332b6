import type { Validator } from "casejudge";

const validate: Validator = (input) => {
  const tests = input.int(1, 100, "m");
  input.newline();
  for (let test = 0; test < tests; test++) {
    input.token(/[!-~]+/, "the word OP");
    input.space();
    const length = input.int(1, 100, "n");
    input.newline();
    for (const vector of ["A", "B"]) {
      input.ints(length, -100, 100, `an element of ${vector}`);
      input.newline();
    }
  }
  input.end();
};

export default validate;
