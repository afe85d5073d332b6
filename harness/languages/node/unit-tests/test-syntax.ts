import type { SyntaxNode } from "../../../syntax/parse.ts";
import type { SourceFile } from "../../language.ts";
import { field, syntaxReader } from "../../read-syntax.ts";
import { importsOf } from "./imports.ts";
import type { Titles } from "./runner/manifest.ts";

const DECLARERS = /^(test|it|describe|suite)\b|\.test$/;
/** In the title of an `each`: printf's forms, and the columns of a table. */
const PLACEHOLDER = /%[sdifjoOcp#$]|\$[\w.]+/;

const unescaped = (text: string): string => text.replace(/\\(.)/g, "$1");

/** The fixed parts of a title, between which values go. */
function fixedPartsOf(title: SyntaxNode): string[] {
  if (title.type === "string") return [unescaped(title.text.slice(1, -1))];
  if (title.type === "binary_expression") {
    return ["", ...title.descendantsOfType("string").flatMap(fixedPartsOf), ""];
  }
  const parts = [""];
  for (const child of title.namedChildren) {
    if (child.type === "template_substitution") parts.push("");
    else parts.push(parts.pop() + unescaped(child.text));
  }
  return parts;
}

const factsOf = syntaxReader(["typescript", "javascript"], (root) => {
  const calls = root.descendantsOfType("call_expression");
  const calleeOf = (call: SyntaxNode): string => field(call, "function")?.text ?? "";
  const titles = calls.flatMap((call) => {
    const title = field(call, "arguments")?.firstNamedChild;
    if (!title || !DECLARERS.test(calleeOf(call))) return [];
    // A function gives its name, as in `describe(Stack, ...)`.
    if (title.type === "identifier") return [[title.text]];
    if (!["string", "template_string", "binary_expression"].includes(title.type)) return [];
    const parts = fixedPartsOf(title);
    const isEach = /^[\w.]+\.(each|for)\b/.test(calleeOf(call));
    return [isEach ? parts.flatMap((part) => part.split(PLACEHOLDER)) : parts];
  });
  return {
    titles,
    declaresTests: calls.some((call) => DECLARERS.test(calleeOf(call))),
    usesGlobals: [/^(test|it)\b/, /^expect$/].every((name) =>
      calls.some((call) => name.test(calleeOf(call))),
    ),
  };
});

export const titlesIn = (files: SourceFile[]): Titles =>
  files.flatMap((file) => factsOf(file).titles);

const importsFrom = (file: SourceFile, pattern: RegExp): boolean =>
  importsOf(file).some(({ specifier }) => pattern.test(specifier));

export const holdsNodeTests = (file: SourceFile): boolean =>
  importsFrom(file, /^node:test$/) && factsOf(file).declaresTests;

export function holdsVitestTests(file: SourceFile): boolean {
  const { declaresTests, usesGlobals } = factsOf(file);
  if (importsFrom(file, /^vitest$/)) return declaresTests;
  return usesGlobals && !importsFrom(file, /^((node|bun):test|@jest\/globals|mocha|ava|tape?)$/);
}
