import { join } from "node:path";
import {
  type Expression,
  freeNamesOf,
  hasCode,
  type Script,
  type Step,
} from "../../../course/calls/step.ts";
import type { Value } from "../../../course/calls/value.ts";
import { binaryValue } from "../../calls/binary-value.ts";
import type { Caller } from "../../calls/caller.ts";
import { codeCaseFinder, lackedByCode } from "../../calls/compiled-caller.ts";
import { PLAIN_SPELLING } from "../../calls/spell.ts";
import type { Toolchain } from "../../language.ts";
import { revisePlan } from "../../plan.ts";
import { buildWithCaller, CLASS_LIST } from "./build.ts";
import { codeClassName } from "./java-code.ts";
import { membersOf } from "./java-members.ts";

/** As Evaluator.java reads it. */
function encode(expression: Expression): Value {
  switch (expression.kind) {
    case "literal":
      return ["literal", expression.value];
    case "name":
      return ["name", expression.name];
    case "field":
      return ["field", expression.name, encode(expression.target)];
    case "list":
      return ["list", expression.items.map(encode)];
    case "call": {
      const { name, target, args } = expression;
      return ["call", name, target ? encode(target) : null, args.map(encode)];
    }
    case "code":
      throw new Error("code is compiled, and never sent");
  }
}

const encodeStep = ({ assigns, isChecked, expression }: Step): Value => [
  assigns ?? null,
  isChecked,
  encode(expression),
];

export const javaCaller: Caller = {
  spelling: {
    ...PLAIN_SPELLING,
    nan: "NaN",
    infinity: "Infinity",
    names: "camel",
    construct: "new ",
    set: (items) => `Set.of(${items.join(", ")})`,
    map: (entries) => `{${entries.map((entry) => entry.join("=")).join(", ")}}`,
  },

  async join(own, { withCode }) {
    const toolchain: Toolchain = {
      ...own.toolchain,
      build: (job) => buildWithCaller(own.toolchain, job, withCode),
      start(program, memoryLimitKiB) {
        const command = own.toolchain.start(program, memoryLimitKiB);
        return { ...command, argv: [...command.argv, join(program.folder, CLASS_LIST)] };
      },
    };
    const placeOf = codeCaseFinder(withCode);

    /** A case of code is one class. What it lacks is looked up by a step, which then fails. */
    function codeRequestOf(script: Script): Value[] {
      const { packages, classes, methods } = membersOf(own.source);
      const defined = [...classes, ...methods].map(({ name }) => name);
      const name = lackedByCode(script, defined);
      if (name) return [[[null, false, ["name", name]]], null];
      const className = codeClassName(placeOf(script.steps));
      return [[], packages[0] ? `${packages[0]}.${className}` : className];
    }

    return {
      plan: revisePlan(own, { toolchain }, ["calls", withCode]),
      request(script) {
        const { steps, mayBeBuiltIn } = script;
        const work = hasCode(steps) ? codeRequestOf(script) : [steps.map(encodeStep), null];
        return binaryValue([...work, freeNamesOf(steps), mayBeBuiltIn]);
      },
    };
  },
};
