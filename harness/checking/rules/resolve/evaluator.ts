// Follows names to what they may stand for, by the scopes of each language. It knows nothing of the
// order in which statements run, so a variable stands for all that is ever assigned to it.
import { memoised } from "../../../common/memo.ts";
import {
  type Binding,
  type ClassDefinition,
  classAround,
  type Dialect,
  type Expression,
  type Site,
} from "../../../syntax/usage/usage.ts";
import { COLLECTION_MAKERS, MODULE_LOADERS, PYTHON_BUILT_INS, VALUE_TYPES } from "./library.ts";
import { bindingsOf, type Context, ownMember } from "./look-up.ts";
import { membersOf } from "./members.ts";
import { isCompiled, type ProgramIndex } from "./program-index.ts";
import { TimeLimit } from "./time-limit.ts";
import { modulePath, ofKind, textOf, UNKNOWN_VALUE, type Value } from "./values.ts";

/** Beyond these, an expression is simply not known. */
const DEEPEST = 100;
const MOST_VALUES = 32;

type Memo = Map<Expression | Binding[], Value[]>;

const lastName = (value: Value): string | undefined =>
  value.kind === "foreign" ? value.path.at(-1) : undefined;

export class Evaluator implements Context {
  readonly index: ProgramIndex;
  readonly dialect: Dialect;
  readonly timeLimit = new TimeLimit();
  readonly #memos: Record<"called" | "read", Memo> = { called: new Map(), read: new Map() };
  #depth = 0;

  constructor(index: ProgramIndex, dialect: Dialect) {
    this.index = index;
    this.dialect = dialect;
  }

  /** `isCalled` matters where a variable and a function share a name. */
  evaluate(expression: Expression, isCalled = false): Value[] {
    return this.#once(expression, isCalled, () => this.#valuesOf(expression, isCalled));
  }

  valuesOf(bindings: Binding[], isCalled: boolean): Value[] {
    const all = (): Value[] => bindings.flatMap(({ value }) => this.evaluate(value, isCalled));
    return this.#once(bindings, isCalled, all);
  }

  #once(key: Expression | Binding[], isCalled: boolean, find: () => Value[]): Value[] {
    this.timeLimit.step();
    if (this.#depth >= DEEPEST) return [UNKNOWN_VALUE];
    const memo = this.#memos[isCalled ? "called" : "read"];
    return memoised(memo, key, () => {
      // A variable that is assigned from itself gains nothing by that.
      memo.set(key, []);
      this.#depth++;
      const values = [...new Set(find())].slice(0, MOST_VALUES);
      this.#depth--;
      return values;
    });
  }

  #valuesOf(expression: Expression, isCalled: boolean): Value[] {
    switch (expression.kind) {
      case "name":
        return this.#named(expression.name, expression.site, isCalled);
      case "member": {
        const objects = this.evaluate(expression.object);
        return (objects.length > 0 ? objects : [UNKNOWN_VALUE]).flatMap((object) =>
          membersOf(object, expression.name, isCalled, this),
        );
      }
      case "element":
        return this.evaluate(expression.object).flatMap((object) => this.#elementOf(object));
      case "result":
        return this.#resultOf(expression);
      case "module":
        return this.#module(expression.name, expression.site);
      case "typed":
        return this.#ofType(expression.type, expression.text);
      case "self": {
        const definition = classAround(expression.site.scope);
        return [definition ? { kind: "object", definition } : UNKNOWN_VALUE];
      }
      case "super":
        return this.basesOf(classAround(expression.site.scope));
      case "definition":
        return [expression.definition ?? UNKNOWN_VALUE];
      case "nothing":
        return [];
      default:
        return [expression.kind === "namespace" ? { kind: "namespace" } : UNKNOWN_VALUE];
    }
  }

  #named(name: string, site: Site, isCalled: boolean): Value[] {
    const bindings = bindingsOf(name, site, isCalled, this);
    if (bindings.length === 0) return this.#undefinedName(name, site, isCalled);
    const values = this.valuesOf(bindings, isCalled);
    const mayBeBuiltIn =
      this.dialect === "python" &&
      PYTHON_BUILT_INS.has(name) &&
      bindings === site.scope.file.scope.bindings.get(name);
    if (!isCalled || !mayBeBuiltIn) return values;
    // At the top of a file, a name is the built-in until it is assigned, as in `sum = sum(xs)`.
    const isYetToCome = !site.scope.parent && site.position < (bindings[0]?.position ?? 0);
    const isFunction = values.some(({ kind }) => ["routine", "class", "foreign"].includes(kind));
    return isYetToCome || !isFunction ? [{ kind: "foreign", path: [name] }] : values;
  }

  #undefinedName(name: string, site: Site, isCalled: boolean): Value[] {
    const opened = site.scope.file.wildcards.flatMap((wildcard) => this.evaluate(wildcard));
    const own = opened.flatMap((value) => ownMember(value, name, isCalled, this));
    if (own.length > 0) return own;
    const imported = ofKind(opened, "foreign").map(({ path }) => [...path, name]);
    // In Python it is likelier a variable that was never set than a function.
    const isSlip = this.dialect === "python" && !isCalled && !PYTHON_BUILT_INS.has(name);
    if (isSlip && imported.length === 0) return [UNKNOWN_VALUE];
    return [[name], ...imported].map((path) => ({ kind: "foreign", path }));
  }

  #module(name: string, { scope }: Site): Value[] {
    const [first = "", ...rest] = modulePath(name);
    if (isCompiled(this.dialect)) {
      // A package may turn out to hold the program's own class.
      const start: Value[] = [{ kind: "foreign", path: [first], isImported: true }];
      const step = (values: Value[], part: string): Value[] =>
        values.flatMap((value) => membersOf(value, part, undefined, this));
      return rest.reduce(step, start);
    }
    const path = this.index.ownModule(name, scope.file);
    if (path !== undefined) return [{ kind: "module", path }];
    return [{ kind: "foreign", path: [first, ...rest], isImported: true }];
  }

  #ofType(written: string | undefined, text?: string): Value[] {
    const type = this.index.realType(written);
    if (type === undefined) return [UNKNOWN_VALUE];
    const own = this.index.classesNamed(type);
    if (own.length > 0) return own.map((definition) => ({ kind: "object", definition }));
    // An annotation such as Optional or Partial may well wrap a class of the program.
    const isKnown = isCompiled(this.dialect) || VALUE_TYPES.has(type);
    return [isKnown ? { kind: "data", type, text } : UNKNOWN_VALUE];
  }

  #elementOf(object: Value): Value[] {
    const isArray = object.kind === "data" && object.type.endsWith("[]");
    return this.#ofType((isArray && object.type.slice(0, -"[]".length)) || undefined);
  }

  /** The module that a call such as `require("fs")` loads. */
  moduleLoadedBy(callee: Expression, firstArgument: Expression | undefined): string | undefined {
    const isLoader = (value: Value): boolean => MODULE_LOADERS.has(lastName(value) ?? "");
    if (!firstArgument || !this.evaluate(callee, true).some(isLoader)) return undefined;
    return textOf(this.evaluate(firstArgument));
  }

  #resultOf({ callee, firstArgument }: Expression & { kind: "result" }): Value[] {
    const loaded = this.moduleLoadedBy(callee, firstArgument);
    let root = callee;
    while (root.kind === "member") root = root.object;
    if (loaded && "site" in root) return this.#module(loaded, root.site);
    return this.evaluate(callee, true).flatMap((value): Value[] => {
      if (value.kind === "class") return [{ kind: "object", definition: value, isExact: true }];
      if (value.kind === "routine") return this.#ofType(value.returnType);
      const name = (value.kind === "member" ? value.name : lastName(value)) ?? "";
      if (name === "createRequire") return [{ kind: "foreign", path: ["require"] }];
      const mayBeOwn = this.index.routinesNamed(name).some(({ isMethod }) => isMethod);
      return [
        COLLECTION_MAKERS.has(name) && !mayBeOwn ? { kind: "data", type: "" } : UNKNOWN_VALUE,
      ];
    });
  }

  /** An object of each class that `definition` extends. */
  basesOf(definition: ClassDefinition | undefined): Value[] {
    const bases = (definition?.bases ?? []).flatMap((base) => this.evaluate(base));
    const objects = bases.map((base): Value => {
      const own = base.kind === "object" ? base.definition : base;
      if (own.kind === "class") return { kind: "object", definition: own, isExact: true };
      return base.kind === "data" ? base : { kind: "data", type: lastName(base) ?? "" };
    });
    return objects.length > 0 ? objects : [{ kind: "data", type: "Object" }];
  }
}
