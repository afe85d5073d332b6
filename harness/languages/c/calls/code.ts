// A case in which some step is C or C++ becomes one site, and all of its steps become code.
import { shapeOf } from "../../../course/calls/shape.ts";
import { type Expression, freeNamesOf, type Step } from "../../../course/calls/step.ts";
import { isTagged, itemsOf, type Value } from "../../../course/calls/value.ts";
import { CppLookUp, named, needsOf, pathOf } from "./cpp-look-up.ts";
import { headersFor, typeFor } from "./cpp-types.ts";
import type { Definitions } from "./definitions.ts";
import type { Site, Sites } from "./script.ts";

const FLOAT_CONSTANTS: Record<string, string> = {
  nan: '__builtin_nan("")',
  inf: "__builtin_inf()",
  "-inf": "-__builtin_inf()",
};
const C_TYPES: Record<string, string> = { string: "char *", float: "double", boolean: "_Bool" };

/** Octal, since a hexadecimal escape would swallow the digits after it. */
export function cString(text: string): string {
  const escaped = (letter: string): string =>
    `\\${letter.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${text.replace(/[^ -~\P{ASCII}]|["\\?]/gu, escaped)}"`;
}

function literalOf(value: Value, isCpp: boolean): string {
  const items = isTagged(value, "map") ? value.map : itemsOf(value);
  if (items) return `{${items.map((item) => literalOf(item, isCpp)).join(", ")}}`;
  if (typeof value === "string") return cString(value);
  if (isTagged(value, "int")) return value.int;
  if (isTagged(value, "float")) return FLOAT_CONSTANTS[value.float] ?? value.float;
  if (value === null) return isCpp ? "nullptr" : "((void *)0)";
  return String(isCpp ? value : Number(value));
}

/** A literal that no parameter gives a type. Its whole numbers are the usual int. */
function typedLiteralOf(value: Value, isCpp: boolean): string {
  const literal = literalOf(value, isCpp);
  if (!literal.startsWith("{") && typeof value !== "string") return literal;
  if (isCpp) return `${typeFor([shapeOf(value)]).replaceAll("long long", "int")}(${literal})`;
  const kinds = itemsOf(value)?.map((item) => shapeOf(item).kind);
  const itemType = kinds?.map((kind) => C_TYPES[kind]).find(Boolean) ?? "int";
  return kinds ? `(${itemType}[])${literal}` : `(char[]){${literal}}`;
}

function codeOf(
  expression: Expression,
  { functions, classes }: Definitions,
  isCpp: boolean,
): string {
  function write(part: Expression): string {
    if (part.kind === "code") return part.text.trim().replace(/;$/, "");
    if (part.kind === "name") return part.name;
    if (part.kind === "list") return `{${part.items.map(write).join(", ")}}`;
    if (part.kind === "literal") {
      const isTyped = !isCpp || part === expression;
      return (isTyped ? typedLiteralOf : literalOf)(part.value, isCpp);
    }
    const owner = part.target && write(part.target);
    const isScope = owner === "std" || classes.some(({ name }) => name === owner);
    const before = owner ? owner + (isScope ? "::" : ".") : "";
    if (part.kind === "field") return before + part.name;
    const name = named(part.name, functions)[0]?.name ?? part.name;
    return `${before}${name}(${part.args.map(write).join(", ")})`;
  }
  // Code may end in a comment.
  return `${write(expression)}\n`;
}

function statementsOf(steps: Step[], definitions: Definitions, isCpp: boolean): string {
  const declared = new Set<string>();
  const statements = steps.map(({ assigns, isChecked, expression }) => {
    const code = codeOf(expression, definitions, isCpp);
    const done = "casejudge_reply(casejudge_zero_ended('n', \"\"));";
    if (assigns === undefined) return isChecked ? `CASEJUDGE_CHECK(${code});` : `${code}; ${done}`;
    // Unlike __auto_type, this keeps an array an array.
    const type = isCpp ? "auto" : `__typeof__(${code})`;
    const declaration = declared.has(assigns) ? "" : type;
    declared.add(assigns);
    const reply = isChecked ? `CASEJUDGE_CHECK(${assigns});` : done;
    return `${declaration} ${assigns} = ${code}; ${reply}`;
  });
  return statements.join("\n");
}

export function codeSiteOf(
  sites: Sites,
  steps: Step[],
  definitions: Definitions,
  isCpp: boolean,
): Site {
  const lookUp = new CppLookUp(definitions);
  const names = freeNamesOf(steps);
  const functions = names.flatMap((name) => lookUp.functionsNamed(name, undefined));
  const classes = names.flatMap((name) => lookUp.classNamed(name) ?? []);
  const needs = needsOf(functions);
  const files = [...needs.files, ...classes.flatMap((type) => lookUp.filesOf(type))];
  const body = statementsOf(steps, definitions, isCpp);
  const site = {
    ...needs,
    files,
    earlier: [],
    isCode: true,
    headers: isCpp ? headersFor(body) : [],
  };
  if (!isCpp) {
    return sites.siteFor(
      site,
      (id) => `void casejudge_take_${id}(void *casejudge_0) {\n${body}\n}`,
    );
  }
  // The code reaches a namespace's names, and the methods of `class Solution`, as they are.
  const holder = functions
    .map((fn) => lookUp.ownerOf(fn))
    .find((owner) => owner && !classes.includes(owner) && owner.templateParameters.length === 0);
  const namespaces = [...functions.filter((fn) => !lookUp.ownerOf(fn)), ...classes]
    .filter(({ scope }) => scope.length > 0 && !lookUp.classNamed(scope.at(-1)))
    .map(({ scope }) => `using namespace ::${scope.join("::")};`);
  return sites.siteFor(
    site,
    (id) => `namespace std {}
struct casejudge_code_${id} ${holder ? `: ${pathOf(holder)}` : ""} {
void casejudge_run() { using namespace std; ${[...new Set(namespaces)].join(" ")}
${body}
} };
extern "C" void casejudge_take_${id}(void *) { casejudge_code_${id}().casejudge_run(); }`,
  );
}
