import type { Validator } from "casejudge";

// Holds every input to the statement, white space included.
const validate: Validator = (input) => {
  const count = input.int(0, 1000, "n");
  input.newline();
  for (let index = 0; index < count; index++) {
    input.int(-1_000_000_000, 1_000_000_000);
    input.newline();
  }
};

export default validate;
