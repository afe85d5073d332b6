import type { SourceFile } from "../../language.ts";
import { field, syntaxReader } from "../../read-syntax.ts";
import { spanOf, withEdits } from "../../source-edits.ts";
import { moduleSyntaxOf } from "../node-syntax.ts";
import type { ImportedName, ModuleImport } from "./imports.ts";

const reExportsAll = syntaxReader(["typescript", "javascript"], (root) =>
  root.descendantsOfType("export_statement").some(({ children }) => children[1]?.type === "*"),
);

export const describeMissingExport = ({ name, local }: ImportedName): string =>
  `The submission does not define ${name === "default" ? local : name}.`;

/**
 * A test may catch the error, and take it for the one that it expects, so the runner is told too.
 * Where a test may only look at the name, it must find nothing.
 */
function standInFor(wanted: ImportedName): string {
  if (!wanted.isOnlyCalled) return "undefined";
  const message = JSON.stringify(describeMissingExport(wanted));
  return `function () { throw new ReferenceError(globalThis.casejudgeMissing = ${message}); }`;
}

/** Each name once. It is only called if that is so in every file. */
export function namesWantedBy(imports: ModuleImport[]): ImportedName[] {
  const wanted = new Map<string, ImportedName>();
  for (const one of imports.flatMap(({ names }) => names)) {
    const isOnlyCalled = one.isOnlyCalled && wanted.get(one.name)?.isOnlyCalled !== false;
    const isCalled = one.isCalled || wanted.get(one.name)?.isCalled === true;
    wanted.set(one.name, { ...one, isCalled, isOnlyCalled });
  }
  return [...wanted.values()];
}

/** Exports what the student declared and did not export, and stand-ins for what is missing. */
export function withExportsFor(
  file: SourceFile,
  imports: ModuleImport[],
): { file: SourceFile; missing: ImportedName[] } {
  const { declared, exported, usesCommonJsExports } = moduleSyntaxOf(file);
  const exportsNothing = exported.length === 0 && !reExportsAll(file);
  const isScript = exportsNothing && imports.every(({ isRequire }) => isRequire);
  const declarationOf = ({ name, local }: ImportedName): string | undefined =>
    declared.find((own) => own === (name === "default" ? local : name));
  const lacking = namesWantedBy(imports).filter(({ name }) => !exported.includes(name));
  const withLines = (lines: string[]): SourceFile =>
    lines.length > 0 ? { name: file.name, text: `${file.text}\n;${lines.join("\n")}\n` } : file;

  if (usesCommonJsExports || isScript) {
    // It may export more than its syntax shows, so nothing is known to be missing.
    const lines = lacking.flatMap((wanted) => {
      const own = declarationOf(wanted);
      if (wanted.name === "default") return isScript && own ? `module.exports = ${own};` : [];
      if (!own && !wanted.isOnlyCalled) return [];
      return `module.exports[${JSON.stringify(wanted.name)}] ??= ${own ?? standInFor(wanted)};`;
    });
    return { file: withLines(lines), missing: [] };
  }
  const missing = reExportsAll(file) ? [] : lacking.filter((wanted) => !declarationOf(wanted));
  const lines = lacking.flatMap((wanted, index) => {
    const own = declarationOf(wanted);
    if (own) return `export { ${own} as ${wanted.name} };`;
    if (!missing.includes(wanted)) return [];
    const local = `casejudgeMissing${index}`;
    return `const ${local} = ${standInFor(wanted)}; export { ${local} as ${wanted.name} };`;
  });
  return { file: withLines(lines), missing: missing.filter(({ isCalled }) => isCalled) };
}

const calleesOf = syntaxReader(["typescript", "javascript"], (root) =>
  root.descendantsOfType(["call_expression", "new_expression"]).flatMap((call) => {
    const isNew = call.type === "new_expression";
    const callee = field(call, isNew ? "constructor" : "function");
    return callee ? { ...spanOf(callee), text: callee.text, isNew } : [];
  }),
);

/**
 * A missing name that tests also look at stays undefined. Their calls of it then go through the
 * runner, or the TypeError would pass for an expected exception. Nothing else is changed.
 */
export function withCallsGuarded(
  tests: SourceFile,
  imports: ModuleImport[],
  submitted: SourceFile | undefined,
): SourceFile {
  const syntax = submitted && moduleSyntaxOf(submitted);
  const defined = [...(syntax?.declared ?? []), ...(syntax?.exported ?? [])];
  // A member of a CommonJS module may exist unseen, and need its `this`.
  const mayBeGuarded = ({ name, local }: ImportedName): boolean =>
    !defined.includes(name) && !(syntax?.usesCommonJsExports && local.includes("."));
  const doubtful = namesWantedBy(imports).filter((one) => !one.isOnlyCalled && mayBeGuarded(one));
  const names = imports.flatMap((found) => found.names);
  const edits = calleesOf(tests).flatMap(({ text, isNew, ...span }) => {
    const wanted = names.find(({ local }) => local === text);
    if (!wanted || !doubtful.some(({ name }) => name === wanted.name)) return [];
    const guarded = `casejudgeCallee(${text}, ${JSON.stringify(describeMissingExport(wanted))})`;
    return { ...span, replacement: isNew ? `(${guarded})` : guarded };
  });
  return edits.length > 0 ? withEdits(tests, edits) : tests;
}
