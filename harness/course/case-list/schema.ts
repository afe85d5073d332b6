import { z } from "zod";
import { points } from "../quantities.ts";
import { strictMap } from "../shape.ts";
import { yesOrNo } from "../values.ts";

// The judge reads every value as the text that was typed. An editor sees numbers and booleans.
const scalars = [z.string(), z.number(), z.boolean()] as const;
const QUOTE_IT = "Put quotes around text that starts with [ or {.";

const text = z.union(scalars, { error: `Give text. ${QUOTE_IT}` }).transform(String);
const textOrList = z.union([text, z.array(text)], { error: "Give text, or a list: [a, b]." });

const fileKeys = {
  from: text.optional().describe("A file, from the problem's folder"),
  base64: text.optional().describe("Bytes that are not text"),
};

const content = z.union([text, strictMap(fileKeys)], {
  error: `Give text, or { from: PATH }. ${QUOTE_IT}`,
});

const expectation = z.union(
  [
    text,
    strictMap({
      ...fileKeys,
      contains: textOrList.optional().describe("Whole words or numbers, in this order"),
      excludes: textOrList.optional().describe("Whole words or numbers that must not appear"),
      matches: text.optional().describe("A regular expression. ^ and $ match at every line"),
      ignoreCase: yesOrNo.optional(),
    }),
  ],
  { error: `Give text, { from: PATH } or a matcher such as { contains: TEXT }. ${QUOTE_IT}` },
);

const code = z.union(scalars, { error: "Give a call, such as is_prime(7)." }).transform(String);

const resultKeys = {
  // An editor sees any value. The judge has turned it into code by now.
  returns: z
    .unknown()
    .transform(String)
    .optional()
    .describe("What the call gives. Default: what the reference gives"),
  throws: text.optional().describe("true, or the exception's name"),
};

const step = z.union([code, strictMap({ call: code.describe("Is checked"), ...resultKeys })], {
  error: "Give a call such as s.push(3), or { call: s.pop(), returns: 3 }.",
});

export const caseSchema = strictMap(
  {
    name: text.optional().describe("Public under sample/. Default: secret/<its position>"),
    args: textOrList.optional().describe("A list, or one string that is split at spaces"),
    stdin: content.optional(),
    files: z
      .union([z.record(z.string(), content), textOrList], {
        error: "Give { NAME: TEXT }, { NAME: { from: PATH } } or a list of paths.",
      })
      .optional()
      .describe("Put in the working folder"),
    stdout: expectation.optional().describe("Default: what the reference prints"),
    stderr: expectation.optional().describe("Checked only if it is given"),
    exit: text.optional().describe("A number, nonzero or any. Default 0"),
    writes: z
      .union([z.record(z.string(), expectation), textOrList], {
        error: "Give { NAME: TEXT }, or a list of names whose contents come from the reference.",
      })
      .optional()
      .describe("Files that the program must write"),
    call: code.optional().describe("A function of the submission, as in is_prime(7)"),
    ...resultKeys,
    steps: z
      .array(step, { error: 'Give a list of steps, each starting with "- ".' })
      .optional()
      .describe("Calls that share one process and its variables"),
    points: points.optional().describe("Default: a share of what the other cases leave"),
    hint: text.optional().describe("Shown on a failure, even of a hidden case"),
  },
  "Give a case as keys with values, such as: - { args: data.txt, stdout: 6 }",
);

export const caseListSchema = z.array(caseSchema, {
  error: 'Give a list of cases, each starting with "- ".',
});

export type WrittenCase = z.output<typeof caseSchema>;
export type WrittenStep = z.output<typeof step>;
export type WrittenContent = z.output<typeof content>;
export type WrittenExpectation = z.output<typeof expectation>;
