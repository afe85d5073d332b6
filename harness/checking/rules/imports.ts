import { posix } from "node:path";
import type { FileUsage, Import, Site, Use } from "../../syntax/usage/usage.ts";
import type { Code } from "./code.ts";
import { forbiddenAt, type RuleFinding } from "./finding.ts";
import { bringsHeader } from "./headers.ts";
import { modulePath, ofKind } from "./resolve/values.ts";

const hasIncludes = ({ dialect }: FileUsage): boolean => dialect === "c" || dialect === "cpp";

/** A rule takes in all below the name that it gives. In Java it may leave out the package. */
function liesIn(path: string[], rule: string, { dialect }: FileUsage): boolean {
  const [dotted, wanted] = [`.${path.join(".")}.`, `.${modulePath(rule).join(".")}.`];
  return dialect === "java" ? dotted.includes(wanted) : dotted.startsWith(wanted);
}

/** The student may give a file of their own any name. */
function isStudentsOwn({ name, scope }: Import, code: Code): boolean {
  const { index } = code.evaluator;
  if (hasIncludes(scope.file)) {
    const isNamed = (file: FileUsage): boolean =>
      posix.basename(file.name) === posix.basename(name);
    return code.files.some((file) => file !== scope.file && isNamed(file));
  }
  const parts = name.split(".");
  if (scope.file.dialect === "java") {
    const classes = parts[0] === "java" ? [] : parts.flatMap((part) => index.classesNamed(part));
    return classes.some((definition) => code.files.includes(definition.scope.file));
  }
  // In Python, the last part may be a name inside the module.
  return [name, parts.slice(0, -1).join(".")].some((module) => {
    const path = module && index.ownModule(module, scope.file);
    return code.files.some((file) => path && file === index.moduleAt(path));
  });
}

function findingOn(imported: Import, rule: string, code: Code): RuleFinding | undefined {
  const { name, scope } = imported;
  const isNamed = hasIncludes(scope.file)
    ? bringsHeader(name, rule, scope.file.dialect)
    : liesIn(modulePath(name), rule, scope.file);
  if (!isNamed || isStudentsOwn(imported, code)) return undefined;
  if (!hasIncludes(scope.file)) return forbiddenAt(imported, `imports ${rule}`);
  const brings = name.startsWith("bits/") && name !== rule ? `, and with it <${rule}>` : "";
  return forbiddenAt(imported, `includes <${name}>${brings}`);
}

/** The imports that are made by a call, such as `require("fs")`. */
const loadedBy = (uses: Use[], { evaluator }: Code): Import[] =>
  uses.flatMap((use) => {
    const name =
      use.role === "called" && evaluator.moduleLoadedBy(use.expression, use.arguments?.[0]);
    return name ? [{ ...use, name }] : [];
  });

/** A module can be reached with no import of its own: by a wildcard, a full name or a parent. */
function reachesModule(use: Use, rule: string, { evaluator }: Code): boolean {
  const { file } = use.scope;
  if (hasIncludes(file)) return false;
  const isJava = file.dialect === "java";
  // A bare call in Java is that of a method, whatever its name.
  if (isJava && use.role === "called" && use.expression.kind === "name") return false;
  return ofKind(evaluator.evaluate(use.expression), "foreign").some(
    ({ path, isImported }) => (isImported || isJava) && liesIn(path, rule, file),
  );
}

export function forbiddenImports(
  rules: string[],
  code: Code,
  counts: (site: Site) => boolean,
): RuleFinding[] {
  return code.files.flatMap((file) => {
    const uses = file.uses.filter(counts);
    const imports = [...file.imports.filter(counts), ...loadedBy(uses, code)];
    return rules.flatMap((rule) => {
      const findings = imports.flatMap((imported) => findingOn(imported, rule, code) ?? []);
      const use = findings.length === 0 && uses.find((one) => reachesModule(one, rule, code));
      return use ? [forbiddenAt(use, `uses ${rule}`)] : findings;
    });
  });
}
