// The caller for JavaScript and TypeScript: see languages/calls/protocol.ts. It is bundled into one
// file, which starts in the place of the submission.
import { appendFileSync, readFileSync, unlinkSync } from "node:fs";
import type { Step } from "../../../../course/calls/step.ts";
import {
  type LoadReply,
  REPLY_FILE,
  REQUEST_FILE,
  type StepReply,
  type Thrown,
} from "../../../calls/protocol.ts";
import { Evaluator, Refused } from "./evaluate.ts";
import { load } from "./loading.ts";
import type { Request } from "./request.ts";
import { classNameOf, toValue } from "./values.ts";

// Taken before the submission can change them.
const replyPath = `${process.cwd()}/${REPLY_FILE}`;
const exit = process.exit.bind(process);
const { stringify } = JSON;

function reply(message: LoadReply | StepReply): void {
  appendFileSync(replyPath, `${stringify(message)}\n`);
}

function thrownOf(error: unknown): Thrown {
  if (!(error instanceof Error)) {
    const message = typeof error === "object" ? stringify(toValue(error)) : String(error);
    return { names: [typeof error], message, trace: `^\n${message}\n` };
  }
  const names: string[] = [];
  for (let holder = error; holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    names.push(classNameOf(holder));
  }
  const frames = String(error.stack)
    .split("\n")
    .filter((line) => /^ +at /.test(line) && !line.includes(__filename));
  const message = String(error.message);
  // Node prints the exception under a caret.
  const trace = ["^", `${names[0]}: ${message}`, ...frames, ""].join("\n");
  return { names: [...names, String(error.name)], message, trace };
}

async function replyTo(step: Step, evaluator: Evaluator): Promise<StepReply> {
  let result: unknown;
  try {
    [result] = await evaluator.evaluate(step.expression);
  } catch (error) {
    return error instanceof Refused ? error.reply : { threw: thrownOf(error) };
  }
  if (step.assigns) evaluator.variables.set(step.assigns, result);
  if (!step.isChecked) return { returned: null };
  return result === undefined
    ? { returned: null, shownAs: "undefined" }
    : { returned: toValue(result) };
}

async function main(): Promise<void> {
  const request: Request = JSON.parse(readFileSync(REQUEST_FILE, "utf8"));
  unlinkSync(REQUEST_FILE);
  const submission = await load(request).catch((error) => {
    reply({ threw: thrownOf(error) });
    return exit(0);
  });
  reply({ ready: true, passedOver: submission.passedOver });
  process.once("beforeExit", () => reply({ returned: { opaque: "a promise that never settles" } }));
  const evaluator = new Evaluator(submission, request);
  for (const step of request.steps) {
    const answer = await replyTo(step, evaluator);
    reply(answer);
    const goesOn = "returned" in answer || ("threw" in answer && step.isChecked);
    if (!goesOn) break;
  }
  exit(0);
}

main();
