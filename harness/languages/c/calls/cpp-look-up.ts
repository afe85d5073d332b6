// Finds what a name in a case means in a C++ submission.
import { findName } from "../../../course/calls/step.ts";
import { isHeader } from "../../../programs/names.ts";
import type { CClass, CFunction, Definitions } from "./definitions.ts";
import type { Site } from "./script.ts";

/** LeetCode's. Its methods are the likeliest to be meant as functions. */
const USUAL_HOLDER = "Solution";

/** Those that have the name, or else its nearest spelling. */
export function named<Item extends { name: string }>(wanted: string, items: Item[]): Item[] {
  const name = findName(
    wanted,
    items.map((item) => item.name),
  );
  return items.filter((item) => item.name === name);
}

export const pathOf = ({ scope, name }: { scope: string[]; name: string }): string =>
  ["", ...scope, name].join("::");

/** What a site needs in order to call these overloads from any unit. */
export function needsOf(overloads: CFunction[]): Pick<Site, "files" | "prototypes"> {
  const definitions = overloads.filter(({ isDefinition }) => isDefinition);
  const isInHeader = (name: string): boolean =>
    overloads.some((fn) => fn.name === name && isHeader(fn.file));
  const prototypes = definitions
    .filter((fn) => fn.scope.length === 0 && !fn.isStatic && !isInHeader(fn.name))
    .map(({ file, signature }) => ({ file, text: `${signature};` }));
  return { files: [...definitions, ...overloads].map(({ file }) => file), prototypes };
}

export class CppLookUp {
  readonly definitions: Definitions;

  constructor(definitions: Definitions) {
    this.definitions = definitions;
  }

  classNamed(name: string | undefined): CClass | undefined {
    return name === undefined ? undefined : named(name, this.definitions.classes)[0];
  }

  ownerOf({ scope }: CFunction): CClass | undefined {
    return this.definitions.classes.find(({ name }) => name === scope.at(-1));
  }

  /** The class, and those of the submission that it derives from. */
  lineOf(type: CClass): CClass[] {
    const line = new Set([type]);
    for (const { bases } of line) {
      for (const base of this.definitions.classes) if (bases.includes(base.name)) line.add(base);
    }
    return [...line];
  }

  /** With no class, those of any. */
  methodsNamed(name: string, type: CClass | undefined): CFunction[] {
    const owners = type ? this.lineOf(type) : this.definitions.classes;
    const byOwner = owners.map((owner) =>
      named(
        name,
        this.definitions.functions.filter(({ scope }) => scope.at(-1) === owner.name),
      ),
    );
    // A method hides all those of its name in the classes above.
    return type ? (byOwner.find((methods) => methods.length > 0) ?? []) : byOwner.flat();
  }

  /** The overloads in one scope: the outermost namespace that has any, or else a class. */
  functionsNamed(name: string, scopeName: string | undefined): CFunction[] {
    const type = this.classNamed(scopeName);
    if (type) return this.methodsNamed(name, type);
    const rank = (fn: CFunction): number => {
      const owner = this.ownerOf(fn);
      return owner ? Number(owner.name !== USUAL_HOLDER) + 1 : 1 - 1 / (fn.scope.length + 1);
    };
    const inScope = this.definitions.functions.filter(
      ({ scope }) => scopeName === undefined || scope.at(-1) === scopeName,
    );
    const all = named(name, inScope).sort((a, b) => rank(a) - rank(b));
    return all.filter(({ scope }) => scope.at(-1) === all[0]?.scope.at(-1));
  }

  /** A site is compiled with the first. Methods that are defined elsewhere may be templates. */
  filesOf(type: CClass): string[] {
    const methods = this.definitions.functions.filter(({ scope }) => scope.at(-1) === type.name);
    return [...methods.map(({ file }) => file).filter((file) => file !== type.file), type.file];
  }
}
