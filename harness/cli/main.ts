#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../common/package.ts";
import * as doctor from "./doctor.ts";
import { EXIT } from "./exit-status.ts";
import { refuseEmptyValues, withExample, withoutPasswords } from "./flags.ts";
import * as generate from "./generate.ts";
import * as grade from "./grade.ts";
import * as init from "./init.ts";
import * as merge from "./merge.ts";
import * as newProblem from "./new.ts";
import * as run from "./run.ts";
import * as stress from "./stress.ts";
import * as verify from "./verify.ts";
import * as view from "./view.ts";
import * as worker from "./worker.ts";

const program = new Command("casejudge")
  .description("Grade a class's programs as an online judge does.")
  .version(version)
  .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
  .hook("preAction", (_, command) => refuseEmptyValues(command))
  .exitOverride();
for (const command of [
  grade,
  run,
  view,
  generate,
  verify,
  stress,
  init,
  newProblem,
  doctor,
  worker,
  merge,
])
  command.register(program);
withExample(program, "casejudge init course", "cd course && casejudge grade");

// A reader such as `head` may leave early. The reports must still be written.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError)
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.brokenCourse;
  else process.exitCode = (await import("./failure.ts")).reportFailure(error);
}
