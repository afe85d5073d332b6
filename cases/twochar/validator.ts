import type { Validator } from "casejudge";

const validate: Validator = (input) => {
  const seen = new Set<string>();
  const once = (word: string, kind: string): void => {
    if (seen.has(word)) input.fail(`the ${kind} ${word} is given twice`);
    seen.add(word);
  };

  input.line(/[A-Za-z]{1,299}/, "S, of 1 to 299 letters");
  const patterns = input.int(0, 42, "N");
  input.newline();
  for (let row = 0; row < patterns; row++) {
    once(input.token(/[A-Za-z]{2}/, "a pattern of two letters"), "pattern");
    input.space();
    once(
      input.token(/(?![A-Za-z])[!-~]/, "a token of one printable character that is not a letter"),
      "token",
    );
    input.newline();
  }
  input.end();
};

export default validate;
