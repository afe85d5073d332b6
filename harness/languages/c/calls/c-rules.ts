// How the functions of a C submission are called. One site serves all calls of a function, since
// runtime/c-call.c makes the arguments from a description of their types.
import { findName } from "../../../course/calls/step.ts";
import type { CFunction, Definitions } from "./definitions.ts";
import { fitsOf, isList } from "./lengths.ts";
import { type Operand, Refusal, type ScriptWriter, type Site } from "./script.ts";
import { callWithFit, neverDefined, subjectOf, wrongCount } from "./supply.ts";
import type { Rules } from "./translate.ts";
import { type CType, isVoid } from "./types.ts";

/** As a `casejudge_c_type`. */
function described({ base, levels, isConst }: CType, parameterNames: string[]): string {
  const [, inner] = levels;
  const length = inner?.isArray ? inner.length : "0";
  const varies = length.split(/\W+/).some((word) => word !== "" && parameterNames.includes(word));
  const row = varies ? "CASEJUDGE_ANY_ROW" : length;
  return `{CASEJUDGE_POINTEE((${base} *)0), ${levels.length}, ${row}, ${Number(isConst)}}`;
}

const siteText = (id: number | string, types: string[], body: string): string => `
static void casejudge_invoke_${id}(void **casejudge_arguments, void *casejudge_result) {
  ${body};
}
void casejudge_take_${id}(void *casejudge_request) {
  static const casejudge_c_type casejudge_types[] = {${types.join(", ")}};
  casejudge_call_c(casejudge_request, casejudge_types, ${types.length - 1}, casejudge_invoke_${id});
}`;

function functionSite(writer: ScriptWriter, fn: CFunction): Site {
  const { name, result, parameters, file } = fn;
  const names = parameters.map((parameter) => parameter.name);
  const types = [result, ...parameters.map(({ type }) => type)].map((it) => described(it, names));
  const args = parameters.map(({ type }, place) => {
    const held = type.levels.length > 0 ? "void *" : type.base;
    return `*(${held} *)casejudge_arguments[${place}]`;
  });
  // Through a volatile pointer, it is neither inlined nor taken for the library's function of that
  // name. The `extern` gives a function that is only `inline` a body of its own.
  const pointer = `__typeof__(${name}) *volatile casejudge_function = ${name};`;
  const body = `${pointer} CASEJUDGE_INVOKE(casejudge_function(${args.join(", ")}))`;
  return writer.sites.siteFor(
    { files: [file], earlier: [] },
    (id) => `extern __typeof__(${name}) ${name};${siteText(id, types, body)}`,
  );
}

/** A void function can give a result only by changing an array or a string that it is given. */
function changedInPlace(fn: CFunction, operands: Operand[]): Operand | undefined {
  if (!isVoid(fn.result)) return undefined;
  return operands.find(({ isLiteral, shape }, place) => {
    const type = fn.parameters[place]?.type;
    const isChangeable = type && type.levels.length > 0 && !type.isConst;
    return isLiteral && isChangeable && (isList(shape) || shape?.kind === "string");
  });
}

function refuse(what: string): never {
  throw new Refusal({ unfit: `This case uses ${what}, which a call in C cannot.` });
}

export function cRules(
  writer: ScriptWriter,
  { functions, constants, classes }: Definitions,
): Rules {
  return {
    scopeNamed: () => undefined,
    asObject: (operand) => operand,
    callMethod: (_, name) => refuse(`the method ${name}`),
    field: (_, name) => refuse(`the field ${name}`),
    list: () => refuse("a list of results"),
    shown: (operand) => operand,

    constant(wanted) {
      const found = constants.find(({ name }) => name === wanted);
      if (!found) throw new Refusal({ missing: wanted });
      const type = `{CASEJUDGE_POINTEE((__typeof__(${wanted}) *)0), 0, 0, 0}`;
      const site = writer.sites.siteFor({ files: [found.file], earlier: [] }, (id) =>
        siteText(id, [type], `CASEJUDGE_INVOKE(${wanted})`),
      );
      return writer.call(site, [], `${wanted} is defined`);
    },

    callFunction(wanted, operands) {
      const name = findName(
        wanted,
        functions.map((fn) => fn.name),
      );
      if (name === undefined) throw new Refusal({ missing: wanted });
      const fn = functions.find((other) => other.name === name && other.isDefinition);
      if (!fn) throw neverDefined(name);
      const subject = subjectOf([fn]);
      const [fit] = fitsOf([fn], operands);
      if (!fit) throw wrongCount(subject, operands);
      const { base } = fn.result;
      const isHandle = /^(void|struct )/.test(base) || classes.some((type) => type.name === base);
      return callWithFit(writer, fit, { subject, isHandle }, (all) => ({
        ...writer.call(functionSite(writer, fn), all, subject),
        inPlace: changedInPlace(fn, all),
      }));
    },
  };
}
