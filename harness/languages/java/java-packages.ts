import { outlineOf } from "../../syntax/outline.ts";
import type { SourceFile } from "../language.ts";
import { syntaxReader, textsOfType } from "../read-syntax.ts";
import { type Edit, spanOf, withEdits } from "../source-edits.ts";
import { javaSyntaxOf } from "./java-syntax.ts";

const LIBRARY_IMPORT = /^(javax?|junit|org\.(junit|hamcrest|assertj|mockito|opentest4j))\./;
/** As in `import shapes.*`, and unlike `import static shapes.Circle.*`. */
const WHOLE_PACKAGE = /^(\P{Lu}[^.]*\.)+\*$/u;
/** A package ends before the first capital, or the star. */
const PACKAGE_AND_REST = /^(.+?)\.([\p{Lu}*].*)/u;

const packageOf = (file: SourceFile): string => javaSyntaxOf(file).packageLine?.name ?? "";

const importsOf = syntaxReader(["java"], (root) =>
  root.descendantsOfType("import_declaration").map((node) => ({
    ...spanOf(node),
    isStatic: node.children.some(({ type }) => type === "static"),
    path: textsOfType(node, ["identifier", "asterisk"]).join("."),
  })),
);

/** Where the driver looks for a class that now lies in `current`. `taken` packages exist. */
function expectedPackage(
  className: string,
  current: string,
  driver: SourceFile[],
  taken: string[],
): string {
  const user = driver.find((file) => outlineOf(file).names.has(className)) ?? driver[0];
  const { imports = [], packageName = "" } = user ? outlineOf(user) : {};
  const paths = imports.filter((path) => !LIBRARY_IMPORT.test(path));
  const parts = paths.map((path) => path.split(".")).find((path) => path.includes(className));
  if (parts) return parts.slice(0, parts.indexOf(className)).join(".");
  const wholePackages = paths
    .filter((path) => WHOLE_PACKAGE.test(path))
    .map((path) => path.slice(0, -".*".length));
  if (wholePackages.includes(current)) return current;
  return wholePackages.find((name) => !taken.includes(name)) ?? packageName;
}

function editsFor(file: SourceFile, moves: Map<string, string>): Edit[] {
  const destination = moves.get(packageOf(file));
  const { start, end } = javaSyntaxOf(file).packageLine ?? { start: 0, end: 0 };
  const replacement = destination ? `package ${destination}; ` : "";
  const followingImports = importsOf(file).flatMap(({ path, isStatic, ...span }) => {
    const [, from, rest] = path.match(PACKAGE_AND_REST) ?? [];
    const to = from ? moves.get(from) : undefined;
    if (to === undefined) return [];
    // Nothing can be imported from the package with no name.
    return { ...span, replacement: to && `import ${isStatic ? "static " : ""}${to}.${rest};` };
  });
  return [...(destination === undefined ? [] : [{ start, end, replacement }]), ...followingImports];
}

/** A package moves as a whole, since its classes name each other without imports. */
export function movedToExpectedPackages(
  files: SourceFile[],
  driver: SourceFile[],
  usedNames: ReadonlySet<string>,
): SourceFile[] {
  const taken = [...files, ...driver].map(packageOf);
  const moves = new Map<string, string>();
  for (const file of files) {
    const type = javaSyntaxOf(file).types.find(({ name }) => usedNames.has(name));
    if (!type) continue;
    const current = packageOf(file);
    const destination = expectedPackage(type.name, current, driver, taken);
    if (destination !== current) moves.set(current, destination);
  }
  return moves.size > 0 ? files.map((file) => withEdits(file, editsFor(file, moves))) : files;
}
