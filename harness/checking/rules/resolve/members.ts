import type { ClassDefinition } from "../../../syntax/usage/usage.ts";
import { classAround } from "../../../syntax/usage/usage.ts";
import { INVOKERS } from "./library.ts";
import { type Context, classBindings, type IsCalled, lineageOf, ownMember } from "./look-up.ts";
import { type Foreign, ofKind, UNKNOWN_VALUE, type Value } from "./values.ts";

/** The methods of that name in the classes that extend `base`. */
const overridesOf = (base: ClassDefinition, name: string, context: Context): Value[] =>
  context.index.routinesNamed(name).filter(({ inner, isMethod }) => {
    const owner = isMethod && classAround(inner);
    return owner && owner !== base && lineageOf(owner, context).includes(base);
  });

function classMember(
  owner: Value & { kind: "class" | "object" },
  name: string,
  isCalled: IsCalled,
  context: Context,
): Value[] {
  const definition = owner.kind === "object" ? owner.definition : owner;
  const mayBeOverridden = owner.kind === "object" && !owner.isExact;
  const overrides = mayBeOverridden ? overridesOf(definition, name, context) : [];
  const isOwn = classBindings(definition, name, isCalled, context).length > 0;
  if (isOwn || overrides.length > 0) {
    return [...ownMember(owner, name, isCalled, context), ...overrides];
  }
  // It is inherited from a library's class, or else was added from outside.
  const bases = lineageOf(definition, context)
    .filter(({ bases }) => bases.length > 0)
    .flatMap((known) => ofKind(context.basesOf(known), "data"));
  return [{ kind: "member", name, type: bases[0]?.type }];
}

function foreignMember(owner: Foreign, name: string, context: Context): Value[] {
  const isPackage = context.dialect === "java" && !/^javax?$/.test(owner.path[0] ?? "");
  const ownClasses = isPackage ? context.index.classesNamed(name) : [];
  if (ownClasses.length > 0) return ownClasses;
  const addsNothing = context.dialect === "javascript" && ["default", "prototype"].includes(name);
  return [addsNothing ? owner : { ...owner, path: [...owner.path, name] }];
}

/** What `owner.name` may stand for. */
export function membersOf(
  owner: Value,
  name: string,
  isCalled: IsCalled,
  context: Context,
): Value[] {
  switch (owner.kind) {
    case "foreign":
      return foreignMember(owner, name, context);
    case "class":
    case "object":
      return classMember(owner, name, isCalled, context);
    case "module":
    case "namespace": {
      const own = ownMember(owner, name, isCalled, context);
      if (own.length > 0) return own;
      return [name === "default" ? owner : UNKNOWN_VALUE];
    }
    case "routine":
      return [INVOKERS.has(name) ? owner : { kind: "member", name }];
    case "data":
      return [{ kind: "member", name, type: owner.type }];
    default:
      return [{ kind: "member", name }];
  }
}
