// What generators, validators and checkers import from "casejudge". It is bundled into them, so it
// stays free of dependencies.
export { call, literal, tuple } from "./calls.ts";
export type {
  CallGenerator,
  CaseContent,
  CaseGenerators,
  CaseMatcher,
  GeneratedCall,
  GeneratedCase,
} from "./generated-case.ts";
export { InputReader } from "./input-reader.ts";
export { createRandom, type Random } from "./random.ts";
export type {
  Checker,
  CheckerFiles,
  CheckerResult,
  GeneratedCases,
  InputGenerator,
  Validator,
} from "./types.ts";
