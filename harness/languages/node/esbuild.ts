import { builtinModules, createRequire } from "node:module";
import { MissingToolchain, type SourceFile } from "../language.ts";
import { field, syntaxReader, textsOfType } from "../read-syntax.ts";

/** The bundler as a program of its own, which can be confined as its JavaScript API cannot. */
export function findEsbuild(): { path: string; version: string } {
  const platformPackage = `@esbuild/${process.platform}-${process.arch}`;
  try {
    const require = createRequire(createRequire(import.meta.url).resolve("esbuild"));
    return {
      path: require.resolve(`${platformPackage}/bin/esbuild`),
      version: require("../package.json").version,
    };
  } catch {
    throw new MissingToolchain(
      `${platformPackage} is not installed. Install casejudge again, without --omit=optional.`,
    );
  }
}

export const COMMON_OPTIONS: string[] = [
  "--platform=node",
  `--target=node${process.versions.node}`,
  "--log-level=error",
  "--color=false",
  "--allow-overwrite",
];

/** esbuild's own list of Node's modules lacks some, such as readline/promises. */
export const BUNDLE_OPTIONS: string[] = [
  "--bundle",
  ...builtinModules.map((name) => `--external:${name}`),
];

/** TypeScript's older kind of decorator gets a descriptor; the standard kind gets a context. */
const OLDER_DECORATOR_NAMES = [
  ...["PropertyDescriptor", "TypedPropertyDescriptor"],
  ...["descriptor", "propertyKey"],
];

const habitsOf = syntaxReader(["typescript", "javascript"], (root) => {
  const names = textsOfType(root, ["identifier", "type_identifier"]);
  const ownersOfName = root
    .descendantsOfType("member_expression")
    .filter((member) => field(member, "property")?.text === "name")
    .map((member) => field(member, "object"))
    .map((object) => (field(object, "property") ?? object)?.text ?? "");
  const mayBeClass = (name: string): boolean =>
    ["constructor", "target", "new.target"].includes(name) || /^[A-Z]/.test(name);
  return {
    readsClassNames: ownersOfName.some(mayBeClass),
    namesOlderDecorator: names.some((name) => OLDER_DECORATOR_NAMES.includes(name)),
    namesStandardDecorator: names.some((name) => name.endsWith("DecoratorContext")),
  };
});

/** No tsconfig.json is read, so that a program means the same wherever it lies. */
export function optionsSuiting(files: SourceFile[]): string[] {
  // Most programs have neither sign, and are spared the parser.
  const habits = files
    .filter(({ text }) => text.includes("@") || text.includes(".name"))
    .map(habitsOf);
  const compilerOptions = {
    // As plain tsc has it: a field declared again in a subclass keeps its value, and one may be
    // computed from a constructor's parameter.
    useDefineForClassFields: false,
    experimentalDecorators:
      habits.some((file) => file.namesOlderDecorator) &&
      !habits.some((file) => file.namesStandardDecorator),
    // Modules are strict, which the CommonJS made of them would not be.
    alwaysStrict: files.every(({ name }) => /\.(mjs|mts|json)$/.test(name)),
  };
  // Bundling renames some classes. Undoing that slows the making of every closure.
  const keepsNames = habits.some((file) => file.readsClassNames);
  return [
    `--tsconfig-raw=${JSON.stringify({ compilerOptions })}`,
    ...(keepsNames ? ["--keep-names"] : []),
  ];
}

export const SCRIPT_OPTIONS: string[] = ["--format=cjs", "--log-override:empty-import-meta=error"];

/** An ES module in which CommonJS code works too. As globals, its names clash with no others. */
export const MODULE_OPTIONS: string[] = [
  "--format=esm",
  `--banner:js=${[
    'import { createRequire as __casejudgeRequire } from "node:module";',
    "globalThis.require = __casejudgeRequire(import.meta.url);",
    "globalThis.module = globalThis.require.main = { exports: {} };",
    "globalThis.__filename = decodeURIComponent(new URL(import.meta.url).pathname);",
    "globalThis.__dirname = globalThis.__filename.replace(/[/][^/]*$/, '');",
  ].join(" ")}`,
];
