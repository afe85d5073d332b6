// What a source file defines and uses, in terms that are the same for every language. Names are
// left unresolved here, since they may lead into other files.

/** TypeScript counts as JavaScript. */
export type Dialect = "c" | "cpp" | "java" | "javascript" | "python";

export interface Scope {
  kind: "file" | "class" | "function" | "block";
  parent?: Scope | undefined;
  file: FileUsage;
  bindings: Map<string, Binding[]>;
  /** The named function that it lies in. Code in a function with no name belongs to that too. */
  routine?: Routine | undefined;
  /** For the scope of a class. */
  definition?: ClassDefinition;
}

/** Where something was written. */
export interface Site {
  scope: Scope;
  line: number;
  position: number;
}

/** An expression, as far as it matters for telling what is called. */
export type Expression =
  | { kind: "name"; name: string; site: Site }
  | { kind: "member"; object: Expression; name: string }
  /** What an index or a pointer leads to. */
  | { kind: "element"; object: Expression }
  | { kind: "result"; callee: Expression; firstArgument?: Expression }
  | { kind: "module"; name: string; site: Site }
  /** Some value of a type, such as int, List or int[]. A pointer is written as an array. */
  | { kind: "typed"; type: string; text?: string | undefined }
  | { kind: "self" | "super"; site: Site }
  /** It is filled in when the reader gets to that function or class. */
  | { kind: "definition"; definition?: Routine | ClassDefinition }
  /** `nothing` is a null, which says nothing about what a variable holds at other times. */
  | { kind: "namespace" | "unknown" | "nothing" };

/** When a variable counts as global: always, or once a function uses it, or changes it. */
export type Globality = "always" | "ifUsed" | "ifChanged";

/** One place where a name gets a meaning. */
export interface Binding extends Site {
  role: "variable" | "definition" | "import";
  value: Expression;
  global?: Globality | undefined;
  /** In JavaScript: it gives a value, and declares nothing. */
  isAssignment?: boolean;
}

export interface Parameter {
  type?: string | undefined;
  isOptional?: boolean;
  /** It takes all further arguments. */
  isRest?: boolean;
}

/** A function or method with a name. */
export interface Routine extends Site {
  kind: "routine";
  name: string;
  /** Where its code ends. */
  end: number;
  lastLine: number;
  /** Its own scope, whereas `scope` is the one around it. */
  inner: Scope;
  /** Without Python's self. */
  parameters: Parameter[];
  returnType?: string | undefined;
  hasBody: boolean;
  /** It is called on an object. */
  isMethod: boolean;
  isConstructor?: boolean;
  /** The language or a library may call it though no code names it, as with an operator. */
  isCalledImplicitly?: boolean;
  /** It is handed on where it is written, as a callback is, and so needs no use of its name. */
  isHandedOn?: boolean;
  /** The class that it belongs to, where it is defined outside that class. */
  ownerName?: string | undefined;
}

/** Also an interface, a struct, and an object that is written out in JavaScript. */
export interface ClassDefinition extends Site {
  kind: "class";
  /** Empty if it has none. */
  name: string;
  inner: Scope;
  bases: Expression[];
}

/**
 * A function is `passed` as an argument or `stored` in some other way, and so may be called later.
 * What is only `named` is not: a type, say, or the object before a dot.
 */
export type UseRole = "called" | "passed" | "stored" | "named" | "changed";

export interface Use extends Site {
  role: UseRole;
  expression: Expression;
  /** Of a call, unless their number cannot be told. */
  arguments?: Expression[] | undefined;
}

export interface Import extends Site {
  /** As the language spells it: os.path, java.util.Arrays, node:fs, string.h. */
  name: string;
}

export interface Loop extends Site {
  kind: "for" | "while" | "goto";
  /** For a message: "a do loop". */
  description: string;
}

export interface FileUsage {
  name: string;
  dialect: Dialect;
  scope: Scope;
  routines: Routine[];
  classes: ClassDefinition[];
  uses: Use[];
  imports: Import[];
  /** What a JavaScript module exports, other than its declarations. */
  exports: Map<string, Expression>;
  /** Modules and classes, all of whose names the file can use. */
  wildcards: Expression[];
  loops: Loop[];
  /** Other names for types. A type parameter stands for no known type. */
  typeAliases: Map<string, string | undefined>;
  /** The code that runs only if the file is started as a program, other than a main function. */
  mainBlocks: { start: number; end: number }[];
  /** Without comments, and in C without directives. */
  lines: string[];
}

export const UNKNOWN: Expression = { kind: "unknown" };
export const NOTHING: Expression = { kind: "nothing" };

export const typed = (type: string | undefined): Expression =>
  type ? { kind: "typed", type } : UNKNOWN;

export const stringOf = (type: string, text: string | undefined): Expression => ({
  kind: "typed",
  type,
  text,
});

export const member = (object: Expression, name: string | undefined): Expression =>
  name === undefined ? UNKNOWN : { kind: "member", object, name };

export const element = (object: Expression): Expression => ({ kind: "element", object });

/** The last name in an expression such as `xs.sort`. */
export const nameOf = (expression: Expression): string | undefined =>
  expression.kind === "name" || expression.kind === "member" ? expression.name : undefined;

export function addBinding(scope: Scope, name: string, binding: Binding): void {
  const earlier = scope.bindings.get(name);
  if (earlier) earlier.push(binding);
  else scope.bindings.set(name, [binding]);
}

/** A scope and those around it, from the inside out. */
export function* scopesAround(innermost: Scope): Generator<Scope> {
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) yield scope;
}

export function classAround(innermost: Scope): ClassDefinition | undefined {
  for (const scope of scopesAround(innermost)) if (scope.definition) return scope.definition;
  return undefined;
}
