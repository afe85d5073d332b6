import type { ClassDefinition, Routine } from "../../../syntax/usage/usage.ts";

/** Something that the program does not define, by all the names that lead to it. */
export interface Foreign {
  kind: "foreign";
  path: string[];
  /** The path starts from a module, and not from a name that merely has no definition. */
  isImported?: boolean;
}

/** A member of an object that is not known to be of the program's own class. */
export interface ForeignMember {
  kind: "member";
  name: string;
  /** Left out where the object's type is not known: it may be the program's own after all. */
  type?: string | undefined;
}

/** What an expression may stand for. */
export type Value =
  | Routine
  | ClassDefinition
  /** Unless it `isExact`, it may be of a class that extends this one. */
  | { kind: "object"; definition: ClassDefinition; isExact?: boolean }
  /** A value of a type that the program does not define. A string may have a known `text`. */
  | { kind: "data"; type: string; text?: string | undefined }
  /** One of the program's own, by its path. */
  | { kind: "module"; path: string }
  | { kind: "namespace" | "unknown" }
  | Foreign
  | ForeignMember;

export const UNKNOWN_VALUE: Value = { kind: "unknown" };

export const ofKind = <Kind extends Value["kind"]>(
  values: Value[],
  kind: Kind,
): (Value & { kind: Kind })[] =>
  values.filter((value): value is Value & { kind: Kind } => value.kind === kind);

export const textOf = (values: Value[]): string | undefined => ofKind(values, "data")[0]?.text;

/** The parts of a module's name: os.path, node:fs/promises, java.util.Arrays. */
export const modulePath = (name: string): string[] => name.replace(/^node:/, "").split(/[./]/);
