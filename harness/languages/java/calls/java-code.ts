// A case in which some step is Java becomes a class, and all of its steps become Java.
import { type Expression, findName, type Step } from "../../../course/calls/step.ts";
import { isTagged, itemsOf, type Value } from "../../../course/calls/value.ts";
import { readSyntax, type SyntaxNode } from "../../../syntax/parse.ts";
import type { SourceFile } from "../../language.ts";
import { field } from "../../read-syntax.ts";
import { type Edit, spanOf, withEdits } from "../../source-edits.ts";
import type { Members } from "./java-members.ts";

const IMPORTS = ["java.util", "java.util.function", "java.util.stream", "java.math"];
const LARGEST_INT = 2 ** 31 - 1;
const FLOAT_CONSTANTS: Record<string, string> = {
  nan: "Double.NaN",
  inf: "Double.POSITIVE_INFINITY",
  "-inf": "Double.NEGATIVE_INFINITY",
};

function javaLiteral(value: Value): string {
  if (typeof value === "number") return Math.abs(value) > LARGEST_INT ? `${value}L` : `${value}`;
  if (isTagged(value, "float")) return FLOAT_CONSTANTS[value.float] ?? value.float;
  if (isTagged(value, "int")) {
    const fitsLong = BigInt.asIntN(64, BigInt(value.int)) === BigInt(value.int);
    return fitsLong ? `${value.int}L` : `new java.math.BigInteger("${value.int}")`;
  }
  if (isTagged(value, "map")) {
    const entries = value.map.map((pair) => `java.util.Map.entry(${pair.map(javaLiteral)})`);
    return `new java.util.HashMap<>(java.util.Map.ofEntries(${entries}))`;
  }
  const items = itemsOf(value)?.map(javaLiteral);
  if (!items) return JSON.stringify(value);
  return javaCollection(isTagged(value, "set") ? "LinkedHashSet" : "ArrayList", items);
}

const javaCollection = (type: string, items: string[]): string =>
  `new java.util.${type}<>(java.util.Arrays.asList(${items.join(", ")}))`;

function javaArgument(argument: Expression): string {
  const isList =
    argument.kind === "list" || (argument.kind === "literal" && itemsOf(argument.value));
  return isList ? `casejudge.Code.fitted(${javaExpression(argument)})` : javaExpression(argument);
}

function javaExpression(expression: Expression): string {
  switch (expression.kind) {
    case "literal":
      return javaLiteral(expression.value);
    case "name":
      return expression.name;
    case "field":
      return `${javaExpression(expression.target)}.${expression.name}`;
    case "list":
      return javaCollection("ArrayList", expression.items.map(javaExpression));
    case "code":
      return expression.text.trim().replace(/;$/, "");
    case "call": {
      const { target, name, args } = expression;
      const construct = /^\p{Lu}/u.test(name) ? "new " : "";
      const before = target ? `${javaExpression(target)}.` : construct;
      return `${before}${name}(${args.map(javaArgument).join(", ")})`;
    }
  }
}

/** Code may end in a comment, so a line ends after it. */
function javaStatements({ assigns, isChecked, expression }: Step, declared: Set<string>): string {
  const code = `${javaExpression(expression)}\n`;
  if (assigns === undefined) {
    // A lambda could not read a variable that has been changed.
    if (expression.kind === "name") return `casejudge.Code.returned(${isChecked ? code : null});`;
    return isChecked
      ? `casejudge.Code.check(() -> ${code});`
      : `${code}; casejudge.Code.returned(null);`;
  }
  const declaration = declared.has(assigns) ? "" : "var ";
  declared.add(assigns);
  const result = isChecked ? assigns : "null";
  return `${declaration}${assigns} = ${code}; casejudge.Code.returned(${result});`;
}

/** Names the class of each method that is called without one, and the class around a nested one. */
function qualifyingEdits(root: SyntaxNode, { classes, methods }: Members): Edit[] {
  const methodNames = methods.map(({ name }) => name);
  const calls = root.descendantsOfType("method_invocation").flatMap((call) => {
    const written = field(call, "name");
    const name = written && findName(written.text, methodNames);
    const method = methods.find((other) => other.name === name);
    if (!written || !method) return [];
    const object = field(call, "object");
    // `Solution.twoSum()` is for an instance too.
    const needsOwner = !object || object.text === method.owner.name;
    const owner = method.isStatic ? method.owner.path : `new ${method.owner.path}()`;
    const span = { start: (needsOwner ? call : written).startIndex, end: written.endIndex };
    const isLibraryCall = object?.text === "casejudge.Code";
    return isLibraryCall ? [] : { ...span, replacement: `${needsOwner ? `${owner}.` : ""}${name}` };
  });
  const types = root.descendantsOfType("type_identifier").flatMap((node) => {
    const path = classes.find(({ name }) => name === node.text)?.path;
    const isQualified = node.parent?.type === "scoped_type_identifier";
    return path && !isQualified ? { ...spanOf(node), replacement: path } : [];
  });
  return [...calls, ...types];
}

export const codeClassName = (index: number): string => `CasejudgeCode${index}`;

function codeClass(index: number, body: string, { packages }: Members): SourceFile {
  const [own, ...others] = packages;
  const name = codeClassName(index);
  const lines = [
    own ? `package ${own};` : "",
    ...[...IMPORTS, ...others.filter(Boolean)].map((imported) => `import ${imported}.*;`),
    '@SuppressWarnings({"rawtypes", "unchecked", "static", "cast", "auxiliaryclass"})',
    `public final class ${name} { public static void run() throws Throwable {`,
    body,
    "} }",
  ];
  return { name: `${name}.java`, text: lines.join("\n") };
}

/** Stands in for a case that cannot be run. */
export const unfitCodeClass = (index: number, sentence: string, members: Members): SourceFile =>
  codeClass(index, `casejudge.Code.unfit(${JSON.stringify(sentence)});`, members);

export function codeClassOf(steps: Step[], index: number, members: Members): SourceFile {
  const declared = new Set<string>();
  const body = steps.map((step) => javaStatements(step, declared)).join("\n");
  const file = codeClass(index, body, members);
  const edits = readSyntax("java", file.text, (root) => qualifyingEdits(root, members));
  return withEdits(file, edits ?? []);
}
