import type { TypedRun } from "../../../harness/checking/prompts/pieces.ts";

/** `typedRun("a? «1\n»2\n")` is a run that prints "a? ", is given "1\n", and prints "2\n". */
export function typedRun(script: string): TypedRun {
  let [input, output] = ["", ""];
  const cuts = [];
  for (const [index, part] of script.split(/[«»]/).entries()) {
    if (index % 2 === 0) {
      output += part;
      continue;
    }
    const printed = Buffer.byteLength(output);
    if (cuts.at(-1)?.printed !== printed) cuts.push({ printed, typed: Buffer.byteLength(input) });
    input += part;
  }
  const typedBytes = Buffer.byteLength(input);
  return { input: Buffer.from(input), output: Buffer.from(output), cuts, typedBytes };
}
