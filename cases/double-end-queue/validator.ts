import type { Validator } from "casejudge";

const MAX_LINES = 100_000;

const validate: Validator = (input) => {
  for (let line = 1; ; line++) {
    const container = input.token(/stack|queue|exit/, "stack, queue or exit");
    if (line > MAX_LINES) input.fail(`there may be at most ${MAX_LINES} lines`);
    if (container === "exit") break;
    input.space();
    const action =
      container === "stack"
        ? input.token(/push|pop|top/, "push, pop or top")
        : input.token(/push|pop|front/, "push, pop or front");
    if (action === "push") {
      input.space();
      input.int(-(2 ** 31), 2 ** 31 - 1, "X");
    }
    input.newline();
  }
  input.newline();
  input.end();
};

export default validate;
