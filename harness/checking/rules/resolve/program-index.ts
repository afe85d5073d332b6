import { posix } from "node:path";
import { groupBy } from "../../../common/lists.ts";
import { withoutEnding } from "../../../programs/names.ts";
import {
  addBinding,
  type ClassDefinition,
  type Dialect,
  type FileUsage,
  type Routine,
} from "../../../syntax/usage/usage.ts";

/** In these, types are declared, functions overloaded, and all files share their names. */
export const isCompiled = (dialect: Dialect): boolean =>
  dialect !== "python" && dialect !== "javascript";

const SCRIPT_ENDING = /\.[cm]?[jt]s$/;
const MOST_ALIASES = 8;

/** What a module exports is no object that a program hands around. */
function fieldsOf(definition: ClassDefinition): string[] {
  const exported = definition.scope.file.exports.get("default");
  if (exported?.kind === "definition" && exported.definition === definition) return [];
  const fields = [...definition.inner.bindings].filter(([, [first]]) => first?.role === "variable");
  return fields.map(([name]) => name);
}

/** The files of one program, and what can be looked up in all of them by name. */
export class ProgramIndex {
  readonly files: FileUsage[];
  /** The fields of classes and objects, which may hold functions. */
  readonly fieldNames: ReadonlySet<string>;
  readonly #classes: Map<string, ClassDefinition[]>;
  readonly #routines: Map<string, Routine[]>;
  readonly #typeAliases: Map<string, string | undefined>;
  readonly #modules: Map<string, FileUsage>;

  constructor(files: FileUsage[]) {
    this.files = files;
    const classes = files.flatMap((file) => file.classes);
    const routines = files.flatMap((file) => file.routines);
    this.fieldNames = new Set(classes.flatMap(fieldsOf));
    this.#classes = groupBy(classes, ({ name }) => name);
    this.#routines = groupBy(routines, ({ name }) => name);
    this.#typeAliases = new Map(files.flatMap(({ typeAliases }) => [...typeAliases]));
    this.#modules = new Map(files.map((file) => [withoutEnding(file.name), file]));
    for (const routine of routines) this.#joinToOwner(routine);
  }

  /** Puts a C++ function such as `Stack::push` into its class, which may lie in another file. */
  #joinToOwner(routine: Routine): void {
    if (routine.ownerName === undefined) return;
    const [owner] = this.classesNamed(routine.ownerName);
    if (owner) routine.inner.parent = owner.inner;
    else routine.isMethod = false;
    if (routine.isConstructor) return;
    const { scope, line, position } = routine;
    const value = { kind: "definition", definition: routine } as const;
    const binding = { scope, line, position, role: "definition", value } as const;
    addBinding(owner?.inner ?? scope, routine.name, binding);
  }

  classesNamed(name: string): ClassDefinition[] {
    return this.#classes.get(name) ?? [];
  }

  routinesNamed(name: string): Routine[] {
    return this.#routines.get(name) ?? [];
  }

  /** What a type stands for, through its aliases. Undefined for a type parameter. */
  realType(written: string | undefined): string | undefined {
    let type = written;
    for (let count = 0; type !== undefined && count < MOST_ALIASES; count++) {
      const name = type.replaceAll("[]", "");
      if (!this.#typeAliases.has(name)) break;
      const meant = this.#typeAliases.get(name);
      type = meant && meant + type.slice(name.length);
    }
    return type;
  }

  /** `path` has no ending, and may be that of a folder. */
  moduleAt(path: string): FileUsage | undefined {
    const inside = ["__init__", "index"].map((name) => posix.join(path, name));
    return [path, ...inside].map((name) => this.#modules.get(name)).find(Boolean);
  }

  hasModule(path: string): boolean {
    const holds = ({ name }: FileUsage): boolean => path === "." || name.startsWith(`${path}/`);
    return this.moduleAt(path) !== undefined || this.files.some(holds);
  }

  /** The path of the program's own module that `from` means by `name`, if it means one. */
  ownModule(name: string, from: FileUsage): string | undefined {
    const folder = posix.dirname(from.name);
    if (from.dialect === "javascript") {
      return name.startsWith(".") ? posix.join(folder, name.replace(SCRIPT_ENDING, "")) : undefined;
    }
    const dots = name.length - name.replace(/^\.+/, "").length;
    const path = name.slice(dots).replaceAll(".", "/");
    if (dots > 0) return posix.join(folder, "../".repeat(dots - 1), path || ".");
    // A lone bisect.py that imports bisect gets the library's.
    const isOwn = (place: string): boolean =>
      this.hasModule(place) && this.moduleAt(place) !== from;
    return [path, posix.join(folder, path)].find(isOwn);
  }
}
