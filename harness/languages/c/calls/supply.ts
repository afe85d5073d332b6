// Writes the operations around a call whose parameters have been given their roles.
import { counted } from "../../../common/words.ts";
import type { Shape } from "../../../course/calls/shape.ts";
import type { CFunction } from "./definitions.ts";
import { type Fit, isList, type Role } from "./lengths.ts";
import { type Operand, Refusal, type ScriptWriter } from "./script.ts";
import { type CType, isOfChars, isVoid } from "./types.ts";

/** In items. Memory that is never touched costs nothing. */
const BUFFER_ROOM = 1 << 22;
const LONGEST_ARRAY = 1 << 28;

const KIND_NAMES: Record<Shape["kind"], string> = {
  null: "null",
  boolean: "a boolean",
  string: "a string",
  int: "a whole number",
  float: "a number with a point",
  list: "a list",
  tuple: "a tuple",
  set: "a set",
  map: "a map",
};

function describeShape(shape: Shape): string {
  const [item] = shape.kind === "list" || shape.kind === "set" ? shape.items : [];
  return KIND_NAMES[shape.kind] + (item ? ` that holds ${describeShape(item)}` : "");
}

/** What the operands are, without their values, which may be hidden. */
export function describeOperands(operands: Operand[]): string {
  const kinds = operands.map(({ shape, className }) =>
    shape ? describeShape(shape) : className ? `a ${className}` : "an earlier result",
  );
  return new Intl.ListFormat("en-GB").format(kinds) || "no arguments";
}

export function subjectOf(overloads: CFunction[]): string {
  const definitions = overloads.filter(({ isDefinition }) => isDefinition);
  const signatures = (definitions.length > 0 ? definitions : overloads).map((fn) => fn.signature);
  return `${overloads[0]?.name} is defined as ${[...new Set(signatures)].join(" and as ")}`;
}

export const wrongCount = (subject: string, { length }: Operand[]): Refusal =>
  new Refusal({ unfit: `${subject}, but is given ${counted(length, "argument")}.` });

export const neverDefined = (name: string): Refusal =>
  new Refusal({ unfit: `${name} is declared, but never defined.` });

export function asVariable(writer: ScriptWriter, operand: Operand): Operand {
  writer.operations.push(["variable", operand.cell]);
  return { ...operand, isLiteral: false, inPlace: undefined };
}

function operandFor(writer: ScriptWriter, role: Role, subject: string): Operand {
  if (role.kind === "argument") return role.operand;
  if (role.kind === "bufferSize") return writer.literal(BUFFER_ROOM);
  if (role.kind === "resultRowLengths") return writer.literal([null]);
  const made = writer.number();
  if (role.kind === "resultLength") return asVariable(writer, made);
  if (role.kind === "length") {
    const arrays = role.arrays.map(({ cell }) => cell);
    writer.operations.push(["length", made.cell, arrays, role.ofRows, subject]);
    return made;
  }
  writer.operations.push(
    role.kind === "rowLengths"
      ? ["rowLengths", made.cell, role.array.cell]
      : ["room", made.cell, BUFFER_ROOM],
  );
  return { ...made, shape: { kind: "list", items: [{ kind: "int" }] } };
}

const isString = (type: CType): boolean => isOfChars(type) && type.levels.length === 1;

/**
 * Fills in what the call leaves out, has `call` make it, and gives what stands for its result.
 * `isHandle` tells a pointer to one of the submission's own types from an array.
 */
export function callWithFit(
  writer: ScriptWriter,
  { fn, roles, isGuess }: Fit,
  { subject, isHandle }: { subject: string; isHandle: boolean },
  call: (operands: Operand[]) => Operand,
): Operand {
  const { guesses } = writer.sites;
  const operands = roles.map((role) => operandFor(writer, role, subject));
  const placeOf = (kind: Role["kind"]): number => roles.findIndex((role) => role.kind === kind);
  if (isGuess) {
    const names = fn.parameters.filter((_, place) => roles[place]?.kind !== "argument");
    const list = names.map(({ name }) => name).join(", ");
    guesses.add(`${subject}. The calls were taken to leave out ${list}.`);
  }
  const given = roles.flatMap((role) => (role.kind === "argument" ? role.operand : []));
  const buffer = fn.result.levels.length === 0 ? operands[placeOf("buffer")] : undefined;
  const bufferParameter = buffer && fn.parameters[placeOf("buffer")];
  const type = bufferParameter?.type ?? fn.result;
  const isArray = type.levels.length > 0 && !isString(type);
  const returnsLength = buffer !== undefined && !isVoid(fn.result);

  // The list is measured first, since the function may free it.
  let length = operands[placeOf("resultLength")];
  const firstList = given.find(({ shape }) => isList(shape));
  if (isArray && !length && !returnsLength) {
    if (!firstList && buffer) throw wrongCount(subject, given);
    if (firstList && !isHandle) {
      guesses.add(`${subject}. Its result was taken to be as long as the list that it is given.`);
      length = operandFor(writer, { kind: "length", arrays: [firstList], ofRows: false }, subject);
    }
  }
  if (bufferParameter) {
    guesses.add(`${subject}. What it puts in ${bufferParameter.name} was taken as its result.`);
  }
  const returned = call(operands);
  const result = buffer ?? returned;
  if (isString(type)) return { ...result, shape: { kind: "string" } };
  if (returnsLength) length ??= returned;
  if (!isArray || !length) return result;
  const limit = buffer ? BUFFER_ROOM : LONGEST_ARRAY;
  const rowLengths = operands[placeOf("resultRowLengths")]?.cell ?? null;
  writer.operations.push(["resize", result.cell, length.cell, limit, rowLengths]);
  return { ...result, shape: { kind: "list", items: [] } };
}
