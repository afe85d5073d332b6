import type { Validator } from "casejudge";

const validate: Validator = (input) => {
  const name = (): string => {
    input.space();
    return input.token(/[abc]/, "the name a, b or c");
  };
  const integer = (what: string, min = -(2 ** 31), max = 2 ** 31 - 1): number => {
    input.space();
    return input.int(min, max, what);
  };

  const sizes = new Map<string, number>();
  const commands = input.int(1, 1000, "the number of commands");
  input.newline();
  for (let line = 0; line < commands; line++) {
    const command = input.token(/new|read|print|size|get|set|assign|equal/, "a command");
    const array = name();
    if (command === "new") sizes.set(array, integer("N", 0, 1000));
    if (command === "assign") sizes.set(array, sizes.get(name()) ?? 0);
    if (command === "equal") name();
    if (command === "get" || command === "set") integer("I");
    if (command === "set") integer("V");
    if (command === "read") for (let left = sizes.get(array) ?? 0; left > 0; left--) integer("V");
    input.newline();
  }
  input.end();
};

export default validate;
