// A judge in a process of its own, so that it can be another user, or be killed. It runs what it is sent.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openSandbox } from "../../../harness/sandbox/sandbox.ts";

const workFolder = process.argv[2];
const opened = {};

async function open(mode) {
  const sandbox = await openSandbox(mode, workFolder, []);
  return { sandbox, runner: sandbox.createRunner(join(workFolder, mode)) };
}

async function answer({ mode, request }) {
  opened[mode] ??= open(mode);
  const { sandbox, runner } = await opened[mode];
  if (!request) return { record: sandbox.record, features: sandbox.features, notes: sandbox.notes };
  const facts = await runner.run(request);
  return {
    ...facts,
    output: facts.outputBytes < 65_536 ? readFileSync(facts.outputPath, "utf8") : undefined,
  };
}

process.on("message", async (message) =>
  process.send(await answer(message).catch(({ message }) => ({ error: message }))),
);
process.on("disconnect", () => process.exit());
