import { z } from "zod";
import { causeFields, resultCauseFields } from "./causes.ts";
import { problemMarkFields, resultMarkFields, studentFeedbackFields } from "./marks.ts";
import { recordTermFields, resultTermFields, studentTermFields } from "./term.ts";

const count = z.number().int().nonnegative();
const amount = z.number().nonnegative();

export const verdictSchema = z.enum([
  "AC",
  "WA",
  "TLE",
  "MLE",
  "OLE",
  "RE",
  "CE",
  "JE",
  "MISSING",
  "SKIPPED",
]);

const excerptSchema = z.object({
  text: z.string(),
  cut: z.boolean().optional().describe("The whole text is longer"),
});

const diffSideSchema = z.object({
  lines: z
    .array(z.string())
    .describe("The lines around the first difference, without their line feeds"),
  firstLine: count.describe("The number of lines[0], from 1"),
  line: count.describe(
    "The line of the first difference, from 1; past the last of `lines` if this side ended",
  ),
  column: count.describe("Its column in characters, from 1, in the whole line"),
  skippedColumns: count.optional().describe("Characters left out at the start of that line"),
  cut: z.boolean().optional().describe("More lines follow, or a line was shortened"),
});

const diffSchema = z.object({ expected: diffSideSchema, actual: diffSideSchema });

const caseResultSchema = z.object({
  name: z.string(),
  verdict: verdictSchema,
  cpuMs: amount,
  wallMs: amount,
  memoryKiB: amount.describe("Peak resident memory, the runtime's own included"),
  message: z.string().describe("May quote the input, the answer or the output"),
  judgeMessage: z
    .string()
    .optional()
    .describe("What the checker says to the instructor alone. Students never see it"),
  hint: z.string().optional().describe("The likely cause; may quote the output"),
  ...causeFields,
  credit: amount
    .optional()
    .describe("The share earned, from 0 to 1, where it is not 1 for AC and 0 otherwise"),
  rerun: z
    .object({ firstCpuMs: amount })
    .optional()
    .describe("Just over the time limit at first, so run again alone"),
  outputHash: z.string().optional().describe("For WA: equal for equal output"),
  advice: z
    .string()
    .optional()
    .describe("The instructor's hint for a failure. Students see it even for a hidden case"),
  subject: z
    .string()
    .optional()
    .describe(
      'What `diff` and `output` show, where it is not standard output: "stderr", or a file',
    ),
  terminal: excerptSchema
    .optional()
    .describe("Where prompts are ignored: the run as a terminal would show it"),
  onlyPrompts: z.boolean().optional().describe("WA that `prompts: ignore` would likely pass"),
  diff: diffSchema.optional(),
  output: excerptSchema
    .optional()
    .describe("The start of the output, for a failure that has no diff"),
  stderr: excerptSchema.optional(),
  transcript: excerptSchema
    .optional()
    .describe('Interactive runs: "> " starts a line from the program, "< " one to it'),
});

const counterexampleSchema = z.object({
  kind: z.string().optional().describe('"call" where `input` holds calls. Left out for a run'),
  verdict: verdictSchema,
  message: z.string(),
  input: excerptSchema,
  expected: excerptSchema,
  output: excerptSchema,
  seed: count,
});

const adjustmentSchema = z.object({
  kind: z.enum(["late", "override"]),
  points: z.number().describe("The change in score"),
  reason: z.string(),
});

const resultSchema = z.object({
  student: z.string(),
  problem: z.string(),
  verdict: verdictSchema,
  score: z.number().describe("After adjustments"),
  maxScore: amount,
  message: z.string().describe("Where `cases` is not empty it may quote a hidden case"),
  cases: z.array(caseResultSchema),
  rawScore: z.number().optional().describe("Before adjustments, if there are any"),
  adjustments: z.array(adjustmentSchema).optional(),
  late: z.boolean().optional(),
  ...resultCauseFields,
  ...resultTermFields,
  ...resultMarkFields,
  notes: z
    .array(z.string())
    .optional()
    .describe("For the instructor: guesses that may have cost points"),
  groups: z.array(z.object({ name: z.string(), score: z.number(), maxScore: amount })).optional(),
  language: z.string().optional(),
  memoryAllowanceKiB: amount
    .optional()
    .describe("What this language's runtime may use on top of the memory limit"),
  sources: z.array(excerptSchema.extend({ name: z.string() })).optional(),
  compilerOutput: excerptSchema.optional(),
  missingToolchain: z.boolean().optional().describe("JE because the language is not installed"),
  counterexample: counterexampleSchema
    .optional()
    .describe("A small failing input that is no hidden case"),
  worker: z.string().optional(),
});

const shownFileSchema = excerptSchema.extend({
  name: z.string(),
  binaryBytes: count.optional().describe("Its size, if it is not text. `text` is then empty"),
});

const caseSchema = z.object({
  name: z.string(),
  nameWhenHidden: z
    .string()
    .optional()
    .describe("Shown to students in place of a name that holds a hidden case's values"),
  sample: z.boolean(),
  kind: z.string().optional().describe('"call", "unit-test" or "check". Left out for a run'),
  input: excerptSchema,
  answer: excerptSchema,
  command: z.string().optional().describe("The command line, if the case has arguments"),
  files: z.array(shownFileSchema).optional().describe("Put in the working folder"),
});

const problemSchema = z.object({
  id: z.string(),
  title: z.string(),
  statement: z.string().describe("Markdown"),
  points: amount,
  timeLimitMs: amount.describe("With the time factor applied"),
  memoryLimitKiB: amount,
  reveal: z
    .enum(["samples", "first-failure", "all"])
    .describe(
      "The cases that students see in full: samples, those and their first failing case, or all",
    ),
  cases: z.array(caseSchema),
  ...problemMarkFields,
});

const studentSchema = z.object({
  id: z.string(),
  name: z.string().optional(),
  lmsId: z.string().optional().describe("The number that Canvas or Moodle knows the student by"),
  lmsIdInDoubt: z.boolean().optional().describe("`lmsId` may be part of a Canvas group's name"),
  ...studentTermFields,
  ...studentFeedbackFields,
  otherIds: z
    .array(z.string())
    .optional()
    .describe("What else a roster or a gradebook may call the student"),
  notes: z
    .array(z.string())
    .optional()
    .describe("For the instructor, such as files that matched no problem"),
});

const toolchainsSchema = z
  .record(z.string(), z.string())
  .describe("Language -> compiler or runtime version");

const sandboxSchema = z.object({
  mode: z.enum(["strict", "auto", "off"]),
  confined: z.boolean(),
  notEnforced: z.array(z.string()),
});

export const recordSchema = z.object({
  version: z.literal(1),
  title: z.string(),
  gradedAt: z.string(),
  judgeVersion: z.string(),
  sandbox: sandboxSchema,
  timeFactor: amount,
  toolchains: toolchainsSchema,
  workers: z.record(z.string(), toolchainsSchema).optional().describe("Worker -> its toolchains"),
  shard: z
    .object({
      index: count,
      count,
      plan: z.string().describe("Equal for the shards of one course and class"),
    })
    .optional()
    .describe("Present if this record holds only one part of the results"),
  only: z
    .object({ students: z.array(z.string()).optional(), problems: z.array(z.string()).optional() })
    .optional()
    .describe("Present if only these students or problems were asked for"),
  ...recordTermFields,
  warnings: z.array(z.string()).describe("For the instructor"),
  problems: z.array(problemSchema),
  students: z.array(studentSchema),
  results: z.array(resultSchema),
});

export type Verdict = z.infer<typeof verdictSchema>;
export type Excerpt = z.infer<typeof excerptSchema>;
export type DiffSide = z.infer<typeof diffSideSchema>;
export type Diff = z.infer<typeof diffSchema>;
export type CaseResult = z.infer<typeof caseResultSchema>;
export type Counterexample = z.infer<typeof counterexampleSchema>;
export type Adjustment = z.infer<typeof adjustmentSchema>;
export type SubmissionResult = z.infer<typeof resultSchema>;
export type ShownFile = z.infer<typeof shownFileSchema>;
export type CaseRecord = z.infer<typeof caseSchema>;
export type ProblemRecord = z.infer<typeof problemSchema>;
export type StudentRecord = z.infer<typeof studentSchema>;
export type SandboxRecord = z.infer<typeof sandboxSchema>;
export type GradeRecord = z.infer<typeof recordSchema>;
