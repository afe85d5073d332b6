import { posix } from "node:path";
import { isHeader } from "../../../programs/names.ts";
import {
  type Binding,
  type ClassDefinition,
  type Dialect,
  type Expression,
  type Scope,
  type Site,
  scopesAround,
} from "../../../syntax/usage/usage.ts";
import { isCompiled, type ProgramIndex } from "./program-index.ts";
import { ofKind, type Value } from "./values.ts";

/** What looking up needs of the evaluator. */
export interface Context {
  index: ProgramIndex;
  dialect: Dialect;
  evaluate(expression: Expression, isCalled?: boolean): Value[];
  valuesOf(bindings: Binding[], isCalled: boolean): Value[];
  basesOf(definition: ClassDefinition): Value[];
}

/** Undefined where a name is imported, and may be used either way. */
export type IsCalled = boolean | undefined;

const isRoutine = ({ value }: Binding): boolean =>
  value.kind === "definition" && value.definition?.kind === "routine";

const hasBody = ({ value }: Binding): boolean =>
  value.kind !== "definition" || value.definition?.kind !== "routine" || value.definition.hasBody;

function bindingsIn(scope: Scope, name: string, isCalled: IsCalled, context: Context): Binding[] {
  const bindings = scope.bindings.get(name) ?? [];
  if (context.dialect !== "java" || isCalled === undefined) return bindings;
  // Java keeps the names of methods apart from those of variables.
  return bindings.filter((binding) =>
    isCalled ? binding.role !== "variable" : binding.role !== "definition" || !isRoutine(binding),
  );
}

/** A class and those of the program that it extends, nearest first. */
export function lineageOf(definition: ClassDefinition, context: Context): ClassDefinition[] {
  const lineage = new Set([definition]);
  for (const known of lineage) {
    for (const base of ofKind(context.basesOf(known), "object")) lineage.add(base.definition);
  }
  return [...lineage];
}

const parameterCount = ({ value }: Binding): number | undefined =>
  value.kind === "definition" && value.definition?.kind === "routine"
    ? value.definition.parameters.length
    : undefined;

/** The nearest class that has the name hides those above it, except for Java's overloads. */
export function classBindings(
  definition: ClassDefinition,
  name: string,
  isCalled: IsCalled,
  context: Context,
): Binding[] {
  let found: Binding[] = [];
  for (const { inner } of lineageOf(definition, context)) {
    const bindings = bindingsIn(inner, name, isCalled, context);
    if (bindings.length > 0 && context.dialect !== "java") return bindings;
    const hidden = found.map(parameterCount);
    found = [...found, ...bindings.filter((binding) => !hidden.includes(parameterCount(binding)))];
  }
  return found;
}

/** In C, C++ and Java, what any file defines at its top. */
function sharedBindings(name: string, isCalled: IsCalled, context: Context): Binding[] {
  const isShared = ({ role, scope }: Binding): boolean =>
    role === "definition" ||
    (context.dialect !== "java" && (!isCalled || isHeader(scope.file.name)));
  return context.index.files
    .flatMap(({ scope }) => bindingsIn(scope, name, isCalled, context))
    .filter(isShared);
}

/** The bindings that a name has at `site`. Empty if the program gives it none. */
export function bindingsOf(
  name: string,
  site: Site,
  isCalled: boolean,
  context: Context,
): Binding[] {
  const isInOrder = isCompiled(context.dialect);
  for (const scope of scopesAround(site.scope)) {
    if (scope.kind === "file") break;
    let bindings = bindingsIn(scope, name, isCalled, context);
    if (scope.definition && isInOrder) {
      bindings = classBindings(scope.definition, name, isCalled, context);
    } else if (scope.definition) {
      // A script reaches its members through self or this, except in Python's class body.
      if (context.dialect !== "python" || scope !== site.scope) continue;
    } else if (isInOrder && (bindings[0]?.position ?? 0) > site.position) continue;
    if (bindings.length > 0) return bindings;
  }
  const inFile = bindingsIn(site.scope.file.scope, name, isCalled, context);
  if (!isInOrder || (context.dialect !== "cpp" && inFile.some(hasBody))) return inFile;
  return [...new Set([...inFile, ...sharedBindings(name, isCalled, context)])];
}

function moduleMember(path: string, name: string, isCalled: boolean, context: Context): Value[] {
  const { index } = context;
  const files = new Set([index.moduleAt(path)]);
  for (const file of files) {
    const exported = file?.exports.get(name);
    if (exported) return context.evaluate(exported, isCalled);
    const whole = file?.exports.get("default");
    const objects = whole ? context.evaluate(whole) : [];
    const held = ofKind(objects, "class").flatMap((one) => ownMember(one, name, isCalled, context));
    if (held.length > 0) return held;
    const bindings = file?.scope.bindings.get(name);
    if (bindings) return context.valuesOf(bindings, isCalled);
    const opened = (file?.wildcards ?? []).flatMap((wildcard) => context.evaluate(wildcard));
    for (const module of ofKind(opened, "module")) files.add(index.moduleAt(module.path));
    const foreign = ofKind(opened, "foreign").map((one) => ({ ...one, path: [...one.path, name] }));
    if (foreign.length > 0) return foreign;
  }
  const inner = posix.join(path, name);
  return index.hasModule(inner) ? [{ kind: "module", path: inner }] : [];
}

/** What a module, namespace or class of the program has under a name. Empty if it has nothing. */
export function ownMember(
  owner: Value,
  name: string,
  isCalled: IsCalled,
  context: Context,
): Value[] {
  const called = isCalled ?? false;
  if (owner.kind === "module") return moduleMember(owner.path, name, called, context);
  if (owner.kind === "namespace") {
    return context.valuesOf(sharedBindings(name, isCalled, context), called);
  }
  const definition = owner.kind === "object" ? owner.definition : owner;
  if (definition.kind !== "class") return [];
  return context.valuesOf(classBindings(definition, name, isCalled, context), called);
}
