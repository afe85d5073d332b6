// How the functions, classes and methods of a C++ submission are called. Only what the submission
// itself defines is ever named, lest `std::gcd` stand in for a `gcd` that it lacks.
import { memoised } from "../../../common/memo.ts";
import { CppLookUp, named, needsOf, pathOf } from "./cpp-look-up.ts";
import { ARGUMENTS, type CppCall, callSite, resultTypeOf, shownBySite } from "./cpp-sites.ts";
import { typeFor, typesBoundBy, type Use } from "./cpp-types.ts";
import type { CClass, CFunction, Definitions } from "./definitions.ts";
import { type Fit, fitsOf } from "./lengths.ts";
import { type Operand, Refusal, type ScriptWriter } from "./script.ts";
import { callWithFit, neverDefined, subjectOf, wrongCount } from "./supply.ts";
import type { LaterCall, Rules, Scope } from "./translate.ts";

const usesIn = ({ fn, roles }: Fit): Use[] =>
  roles.map((role, place) => ({
    parameter: fn.parameters[place],
    shape: role.kind === "argument" && !role.operand.site ? role.operand.shape : undefined,
  }));

/** As "<long long>", for a template whose types literals decide. The compiler deduces the rest. */
function templateArgumentsOf(fits: Fit[]): string {
  const lists = fits.map((fit) => {
    const types = typesBoundBy(usesIn(fit), fit.fn.templateParameters);
    return types.slice(0, [...types, undefined].indexOf(undefined));
  });
  const types = lists.find((list) => list.length > 0);
  return types ? `<${types.join(", ")}>` : "";
}

/** C++ has strings and vectors to return. */
const ONLY_IN_C = ["buffer", "resultRowLengths"];

const cppFitsOf = (overloads: CFunction[], operands: Operand[]): Fit[] =>
  fitsOf(overloads, operands).filter(({ roles }) =>
    roles.every(({ kind }) => !ONLY_IN_C.includes(kind)),
  );

export class CppRules implements Rules {
  readonly #writer: ScriptWriter;
  readonly #lookUp: CppLookUp;
  /** The one instance of each class whose methods are called as functions. */
  readonly #instances = new Map<CClass, Operand>();

  constructor(writer: ScriptWriter, definitions: Definitions) {
    this.#writer = writer;
    this.#lookUp = new CppLookUp(definitions);
  }

  scopeNamed(wanted: string): Scope | undefined {
    const { functions, classes, constants } = this.#lookUp.definitions;
    const scopes = [...functions, ...classes, ...constants].flatMap(({ scope }) => scope);
    const [found] = named(wanted, [...classes, ...scopes.map((name) => ({ name }))]);
    return found && { scopeName: found.name };
  }

  constant(wanted: string, within?: Scope): Operand {
    const { constants, macros } = this.#lookUp.definitions;
    const inScope = constants.filter(({ scope }) => !within || scope.at(-1) === within.scopeName);
    const [found] = named(wanted, inScope);
    if (!found) throw new Refusal({ missing: wanted, ...(within && { of: within.scopeName }) });
    const expression = macros.includes(found.name) ? found.name : pathOf(found);
    const subject = `${found.name} is defined`;
    return callSite(this.#writer, { expression, operands: [], files: [found.file], subject });
  }

  /** `expressionFor` is given the template's arguments, if there are any. */
  #call(
    overloads: CFunction[],
    operands: Operand[],
    expressionFor: (templateArguments: string) => string,
    rest: Partial<CppCall>,
  ): Operand {
    const subject = rest.subject ?? subjectOf(overloads);
    const fits = cppFitsOf(overloads, operands);
    const [fit] = fits;
    if (!fit) throw wrongCount(subject, operands);
    // A definition outside its class does not say whether the method is public.
    const isPrivate = fits.some(({ fn }) => fn.isPrivate);
    if (isPrivate && fits.every(({ fn }) => fn.isPrivate || fn.isQualified)) {
      throw new Refusal({ unfit: `${subject}, but is not public.` });
    }
    const alike = fits.filter(({ roles }) => roles.length === fit.roles.length);
    const definitions = overloads.filter(({ isDefinition }) => isDefinition);
    const resultClass = this.#lookUp.definitions.classes.find(
      ({ name }) => name === fit.fn.result.base.replace(/^(struct|class) |<.*/g, ""),
    );
    const terms = { subject, isHandle: resultClass !== undefined };
    return callWithFit(this.#writer, fit, terms, (all) => ({
      ...callSite(this.#writer, {
        expression: expressionFor(templateArgumentsOf(alike)),
        operands: all.map((operand, place) => ({
          ...operand,
          isMoved: alike.every(({ fn }) => fn.parameters[place]?.type.isMoved),
        })),
        ...needsOf(overloads),
        isOverloaded: definitions.length > 1,
        ...rest,
        subject,
      }),
      className: resultClass?.name,
    }));
  }

  /** A class template gets its types from its constructor's arguments and its methods'. */
  #typeOf(type: CClass, fit: Fit | undefined, later: LaterCall[]): string {
    const { templateParameters } = type;
    if (templateParameters.length === 0) return pathOf(type);
    const laterUses = later.flatMap(({ name, shapes }) => {
      const method = this.#lookUp
        .methodsNamed(name, type)
        .find(({ parameters }) => parameters.length >= shapes.length);
      return shapes.map((shape, place) => ({ parameter: method?.parameters[place], shape }));
    });
    const bound = typesBoundBy([...(fit ? usesIn(fit) : []), ...laterUses], templateParameters);
    const stated = bound.filter((it, place) => it || !templateParameters[place]?.hasDefault);
    return `${pathOf(type)}<${stated.map((it) => it ?? typeFor([])).join(", ")}>`;
  }

  #construct(type: CClass, operands: Operand[], later: LaterCall[], implied?: string): Operand {
    const { name } = type;
    const constructors = this.#lookUp.methodsNamed(name, type);
    const path = this.#typeOf(type, cppFitsOf(constructors, operands)[0], later);
    const terms = {
      files: this.#lookUp.filesOf(type),
      ...(implied && { subject: implied, isImplied: true }),
    };
    if (constructors.length > 0) {
      const expression = `casejudge::constructed(new ${path}(${ARGUMENTS}))`;
      return { ...this.#call(constructors, operands, () => expression, terms), className: name };
    }
    // Braces fill a plain struct, and reach the constructors that a class inherits.
    const expression = `casejudge::constructed(new ${path}{${ARGUMENTS}})`;
    const subject = `${name} has no constructor`;
    const made = callSite(this.#writer, { expression, operands, subject, ...terms });
    return { ...made, className: name };
  }

  callFunction(name: string, operands: Operand[], later: LaterCall[], scope?: Scope): Operand {
    const type = this.#lookUp.classNamed(name);
    if (type) return this.#construct(type, operands, later);
    const overloads = this.#lookUp.functionsNamed(name, scope?.scopeName);
    const [first] = overloads;
    if (!first) return this.#callVariable(name, operands, scope);
    if (!overloads.some(({ isDefinition }) => isDefinition)) throw neverDefined(first.name);
    const owner = this.#lookUp.ownerOf(first);
    if (owner && !overloads.some(({ isStatic }) => isStatic)) {
      const need = `${first.name} is not static, and so needs ${owner.name}()`;
      const instance = memoised(this.#instances, owner, () => this.#construct(owner, [], [], need));
      return this.callMethod(instance, first.name, operands);
    }
    const path = owner ? `${this.#typeOf(owner, undefined, [])}::${first.name}` : pathOf(first);
    return this.#call(overloads, operands, (types) => `${path}${types}(${ARGUMENTS})`, {});
  }

  /** A global that holds a lambda. */
  #callVariable(name: string, operands: Operand[], scope: Scope | undefined): Operand {
    const target = this.constant(name, scope);
    const expression = `CASEJUDGE_SELF(${ARGUMENTS})`;
    const subject = `${name} is a variable`;
    return callSite(this.#writer, { expression, target, operands, files: [], subject });
  }

  callMethod(target: Operand, wanted: string, operands: Operand[]): Operand {
    const type = this.#lookUp.classNamed(target.className);
    const overloads = target.shape ? [] : this.#lookUp.methodsNamed(wanted, type);
    const name = overloads[0]?.name ?? wanted;
    const expressionFor = (types: string): string =>
      `CASEJUDGE_SELF.${types && "template "}${name}${types}(${ARGUMENTS})`;
    if (type && overloads.length > 0) {
      return this.#call(overloads, operands, expressionFor, { target, files: [] });
    }
    // It may be a method of the library's, or of a class that the syntax does not tell.
    const line = type ? this.#lookUp.lineOf(type) : [];
    const areAllOwn = line.every(({ bases }) => bases.every((it) => this.#lookUp.classNamed(it)));
    if (type && areAllOwn) throw new Refusal({ missing: wanted, of: type.name });
    const subject = `${name} is missing, or takes other arguments`;
    const expression = expressionFor("");
    return callSite(this.#writer, { expression, target, operands, files: [], subject });
  }

  field(target: Operand, wanted: string): Operand {
    const fields = this.#lookUp.definitions.fieldNames.map((name) => ({ name }));
    const name = named(wanted, fields)[0]?.name;
    if (!name && target.className) throw new Refusal({ missing: wanted, of: target.className });
    return callSite(this.#writer, {
      expression: `CASEJUDGE_SELF.${name ?? wanted}`,
      target,
      operands: [],
      files: [],
      subject: `${wanted} must be a public field`,
      given: "an object that has none",
    });
  }

  asObject(operand: Operand): Operand {
    const { site, shape } = operand;
    if (site || !shape) return operand;
    const expression = `casejudge::as<${typeFor([shape])}>(${ARGUMENTS})`;
    const subject = "A literal needs a type";
    return {
      ...callSite(this.#writer, { expression, operands: [operand], files: [], subject }),
      shape,
    };
  }

  list(items: Operand[]): Operand {
    const site = items.find((item) => item.site)?.site;
    const type = site ? resultTypeOf(site) : typeFor(items.flatMap(({ shape }) => shape ?? []));
    return callSite(this.#writer, {
      expression: `std::vector<${type}>{casejudge::as<${type}>(casejudge_a)...}`,
      operands: items,
      files: [],
      subject: "A list holds items of one type",
    });
  }

  shown(operand: Operand): Operand {
    return shownBySite(this.#writer, operand);
  }
}
