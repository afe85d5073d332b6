import { shapeOf } from "../../../course/calls/shape.ts";
import { findName, hasCode, type Script, type Step } from "../../../course/calls/step.ts";
import type { Value } from "../../../course/calls/value.ts";
import { binaryValue } from "../../calls/binary-value.ts";
import { type Caller, calledNamesOf, type Spelling } from "../../calls/caller.ts";
import { lackedByCode, withLiterals } from "../../calls/compiled-caller.ts";
import { PLAIN_SPELLING } from "../../calls/spell.ts";
import type { BuildJob } from "../../language.ts";
import { revisePlan } from "../../plan.ts";
import { C_DIALECT, CPP_DIALECT } from "../c-family.ts";
import type { Dialect } from "../c-options.ts";
import { buildWithCaller } from "./build.ts";
import { cRules } from "./c-rules.ts";
import { codeSiteOf } from "./code.ts";
import { CppRules } from "./cpp-rules.ts";
import { definitionsOf } from "./definitions.ts";
import { ScriptWriter, Sites } from "./script.ts";
import { type Literal, translate } from "./translate.ts";

const braced = (items: string[]): string => `{${items.join(", ")}}`;

const C_SPELLING: Spelling = {
  ...PLAIN_SPELLING,
  null: "NULL",
  nan: "NAN",
  infinity: "INFINITY",
  list: braced,
  tuple: braced,
  set: (items) => `set${braced(items)}`,
  map: (entries) => `map${braced(entries.map(braced))}`,
};

function callerFor(dialect: Dialect, spelling: Spelling): Caller {
  const isCpp = dialect.name === "c++";
  return {
    spelling,
    async join(own, needs) {
      const definitions = definitionsOf(own.source.files);
      const { functions, classes, constants, macros } = definitions;
      const defined = [...functions, ...classes, ...constants].flatMap((it) => [
        it.name,
        ...it.scope,
      ]);
      const sites = new Sites();

      /** Only the compiler can find `strlen` or `make_pair`, so a case that needs one is code. */
      const isCode = ({ steps, mayBeBuiltIn }: Script): boolean =>
        hasCode(steps) || mayBeBuiltIn.some((name) => !findName(name, defined));

      function requestOf(steps: Step<Literal>[]): Value {
        const writer = new ScriptWriter(sites);
        const rules = isCpp ? new CppRules(writer, definitions) : cRules(writer, definitions);
        const written = translate(steps, writer, rules);
        return [writer.cells, written];
      }

      function codeRequestOf(script: Script): Value {
        const missing = lackedByCode(script, [...defined, ...macros]);
        const operation = missing
          ? ["stop", JSON.stringify({ missing })]
          : ["code", codeSiteOf(sites, script.steps, definitions, isCpp).id];
        return [[], [[false, [operation]]]];
      }

      for (const steps of needs.shapes) requestOf(withLiterals(steps, (shape) => ({ shape })));
      const codeCases = [
        ...needs.withCode,
        ...needs.withBuiltIns.filter(isCode).map((it) => it.steps),
      ];
      for (const steps of codeCases) codeSiteOf(sites, steps, definitions, isCpp);
      const built = sites.all;
      const functionNames = [...functions.map(({ name }) => name), ...calledNamesOf(needs)];
      const terms = { toolchain: own.toolchain, sites: built, definitions, dialect, functionNames };
      const toolchain = { ...own.toolchain, build: (job: BuildJob) => buildWithCaller(job, terms) };
      const guesses = [...own.guesses, ...sites.guesses];
      const purpose = ["calls", built.map(({ text }) => text), functionNames];
      return {
        plan: revisePlan(own, { toolchain, guesses }, purpose),
        request(script) {
          const { steps } = script;
          const request = isCode(script)
            ? codeRequestOf(script)
            : requestOf(withLiterals(steps, (value) => ({ shape: shapeOf(value), value })));
          if (sites.all.length > built.length) throw new Error("these calls were not built");
          return binaryValue(request);
        },
      };
    },
  };
}

export const cCaller = callerFor(C_DIALECT, C_SPELLING);
export const cppCaller = callerFor(CPP_DIALECT, { ...C_SPELLING, null: "nullptr" });
