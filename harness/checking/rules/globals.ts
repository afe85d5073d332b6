import type { Binding, Expression, FileUsage, Site, Use } from "../../syntax/usage/usage.ts";
import type { Code } from "./code.ts";
import { forbiddenAt, type RuleFinding } from "./finding.ts";
import { bindingsOf } from "./resolve/look-up.ts";

/** The methods by which a constant's contents change. */
const CHANGING_METHODS = [
  ...["append", "extend", "insert", "remove", "pop", "clear", "sort", "reverse", "update", "add"],
  ...["setdefault", "discard", "push", "shift", "unshift", "splice", "fill", "set", "delete"],
  ...["put", "addAll", "offer", "poll", "merge", "computeIfAbsent", "putIfAbsent"],
  "incrementAndGet",
];
const GLOBAL_OBJECTS = ["globalThis", "global"];

/** How functions use each variable: the first use, and the first change. */
type Usage = Map<Binding | undefined, { use: Use; change?: Use | undefined }>;

function rootOf(expression: Expression): Expression {
  let root = expression;
  while (root.kind === "member" || root.kind === "element") root = root.object;
  return root;
}

const isChange = ({ role, expression }: Use): boolean =>
  role === "changed" ||
  (role === "called" && expression.kind === "member" && CHANGING_METHODS.includes(expression.name));

function bindingsAtRoot({ expression }: Use, code: Code): Binding[] {
  const root = rootOf(expression);
  return root.kind === "name" ? bindingsOf(root.name, root.site, false, code.evaluator) : [];
}

function usageIn(uses: Use[], code: Code): Usage {
  const usage: Usage = new Map();
  for (const use of uses.filter(({ scope }) => scope.routine)) {
    const [variable] = bindingsAtRoot(use, code);
    const known = usage.get(variable) ?? { use };
    usage.set(variable, { ...known, change: known.change ?? (isChange(use) ? use : undefined) });
  }
  return usage;
}

function findingOn(name: string, bindings: Binding[], usage: Usage): RuleFinding | undefined {
  const [first] = bindings;
  const declared = bindings.find(({ global }) => global === "always");
  if (declared) return forbiddenAt(declared, `has the global variable ${name}`);
  if (!first?.global) return undefined;
  const { use, change } = usage.get(first) ?? {};
  // A lower-case name that is assigned twice is no constant.
  const varies =
    bindings.some(({ global }) => global === "ifUsed") ||
    (bindings.length > 1 && first.scope.file.dialect === "python" && name !== name.toUpperCase());
  const evidence = change ?? (varies ? use : undefined);
  if (!evidence) return undefined;
  const verb = change ? "changes" : "uses";
  const how = `${evidence.scope.routine?.name} ${verb} it on line ${evidence.line}`;
  return forbiddenAt(first, `has the global variable ${name} (${how})`);
}

/** In JavaScript, an assignment to a name that was never declared makes a global variable. */
function undeclaredName(use: Use, code: Code): string | undefined {
  const { expression, role, scope } = use;
  if (role !== "changed" || scope.file.dialect !== "javascript") return undefined;
  if (bindingsAtRoot(use, code).some(({ isAssignment }) => !isAssignment)) return undefined;
  if (expression.kind === "name") return expression.name;
  const owner = expression.kind === "member" ? expression.object : undefined;
  const isOnGlobalObject = owner?.kind === "name" && GLOBAL_OBJECTS.includes(owner.name);
  return isOnGlobalObject && expression.kind === "member" ? expression.name : undefined;
}

const variablesOf = ({ scope, classes }: FileUsage): [string, Binding[]][] =>
  [scope, ...classes.map(({ inner }) => inner)].flatMap(({ bindings }) => [...bindings]);

export function globalVariables(code: Code, counts: (site: Site) => boolean): RuleFinding[] {
  const uses = code.files.flatMap((file) => file.uses).filter(counts);
  const usage = usageIn(uses, code);
  const declared = code.files
    .flatMap(variablesOf)
    .filter(([, [first]]) => first && counts(first))
    .flatMap(([name, bindings]) => findingOn(name, bindings.filter(counts), usage) ?? []);
  const undeclared = uses.flatMap((use) => {
    const name = undeclaredName(use, code);
    return name ? [forbiddenAt(use, `has the global variable ${name}`)] : [];
  });
  return [...declared, ...undeclared];
}
