import type { Validator } from "casejudge";

const validate: Validator = (input) => {
  const tests = input.int(1, 10_000, "T");
  input.newline();
  for (let test = 0; test < tests; test++) {
    input.token(/[!-z]{1,100}/, "1 to 100 characters with codes from 33 to 122");
    input.space();
    input.int(1, 100, "n");
    input.newline();
  }
  input.end();
};

export default validate;
