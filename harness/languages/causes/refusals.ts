import type { Cause } from "../../record/causes.ts";
import { compactMainAdvice } from "../java/java-hints.ts";
import type { CompileError } from "../language.ts";
import { lacksPackage } from "../node/node-hints.ts";
import type { BuildPlan } from "../plan.ts";

/** Why a program does not build, where that is a slip that a class tends to share. */
export function causeOfRefusal(error: CompileError, plan: BuildPlan): Cause | undefined {
  const { language, source } = plan;
  if (language.id === "java") {
    return error.message === compactMainAdvice(source) ? { kind: "compact-main" } : undefined;
  }
  return lacksPackage(error) ? { kind: "npm-package" } : undefined;
}
