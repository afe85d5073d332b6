// An array in C does not know its length. So that `sum([1, 2])` serves `int sum(int *a, int n)`
// too, parameters that the call leaves out may be lengths, or places for a result.
import type { Shape } from "../../../course/calls/shape.ts";
import type { CFunction } from "./definitions.ts";
import type { Operand } from "./script.ts";
import { isOfChars, isOfWholeNumbers, isVoid, type Parameter } from "./types.ts";

export type Role =
  | { kind: "argument"; operand: Operand }
  | { kind: "length"; arrays: Operand[]; ofRows: boolean }
  /** LeetCode's `int *gridColSize`. */
  | { kind: "rowLengths"; array: Operand }
  /** An empty array that the function fills, its size, and how many items the result has. */
  | { kind: "buffer" | "bufferSize" | "resultLength" }
  /** LeetCode's `int **returnColumnSizes`. */
  | { kind: "resultRowLengths" };

export interface Fit {
  fn: CFunction;
  /** For each parameter that is passed. */
  roles: Role[];
  /** Other parameters could as well have been the lengths. */
  isGuess: boolean;
}

const MOST_PARAMETERS = 12;
const LENGTH_NAME = /size|len|^num[A-Z_]|rows|cols|columns|dim|tam/i;
const COUNT_NAME = /^[nm]\d?$|count|cnt/i;
const BUFFER_NAME = /out|res|dest|dst|buf/i;
const SCORES = { lengthName: 3, countName: 2, sizeType: 2, besideArray: 1.5 };

export const isList = (shape: Shape | undefined): shape is Extract<Shape, { items: Shape[] }> =>
  shape !== undefined && "items" in shape;

const isPointer = ({ type }: Parameter): boolean => type.levels.length > 0;

const isLength = ({ type }: Parameter): boolean =>
  type.levels.length === 0 && isOfWholeNumbers(type) && (!type.isReference || type.isConst);

const isWritable = ({ type }: Parameter): boolean =>
  type.levels.length + Number(type.isReference) === 1 && !type.isConst;

function isPlainlyUnfit(parameter: Parameter, { shape, isLiteral }: Operand): boolean {
  if (isList(shape) || shape?.kind === "string") return isLength(parameter);
  return isPointer(parameter) && isLiteral === true && shape?.kind !== "null";
}

function* choices(count: number, size: number, from = 0): Generator<number[]> {
  if (size === 0) yield [];
  for (let first = from; size > 0 && first < count; first++) {
    for (const rest of choices(count, size - 1, first + 1)) yield [first, ...rest];
  }
}

/** One length for each array, or for each of its dimensions, or else lengths that all share. */
function lengthRoles(arrays: { operand: Operand; hasRows: boolean }[], count: number): Role[] {
  const lengthOf = (some: typeof arrays, ofRows: boolean): Role => ({
    kind: "length",
    arrays: some.map(({ operand }) => operand),
    ofRows,
  });
  const dimensionsOf = (some: typeof arrays): Role[] => [
    lengthOf(some, false),
    ...(some.every(({ hasRows }) => hasRows) ? [lengthOf(some, true)] : []),
  ];
  const ways = [
    arrays.map((array) => lengthOf([array], false)),
    arrays.flatMap((array) => dimensionsOf([array])),
    [lengthOf(arrays, false)],
    dimensionsOf(arrays),
  ];
  return (arrays.length > 0 && ways.find((roles) => roles.length === count)) || [];
}

/** The role of a pointer that the call leaves out. `earlier` are those of the ones before it. */
function pointerRole(
  parameter: Parameter,
  fn: CFunction,
  grid: Operand | undefined,
  earlier: Role[],
): Role | undefined {
  const has = (kind: Role["kind"]): boolean => earlier.some((role) => role.kind === kind);
  const { name, type } = parameter;
  const isGridResult = fn.result.levels.length === 2 && type.levels.length === 2;
  if (isGridResult && isOfWholeNumbers(type) && /col/i.test(name)) {
    return { kind: "resultRowLengths" };
  }
  if (!isWritable(parameter)) return undefined;
  if (grid && /col/i.test(name)) return { kind: "rowLengths", array: grid };
  const isNamedBuffer = BUFFER_NAME.test(name) && !LENGTH_NAME.test(name) && !COUNT_NAME.test(name);
  const hasArrayResult = has("buffer") || (fn.result.levels.length > 0 && !isNamedBuffer);
  if (hasArrayResult && isOfWholeNumbers(type) && !has("resultLength")) {
    return { kind: "resultLength" };
  }
  const mayFill = isVoid(fn.result) || fn.result.levels.length > 0 || isOfWholeNumbers(fn.result);
  return mayFill && isPointer(parameter) && !has("buffer") ? { kind: "buffer" } : undefined;
}

/** Undefined if the parameters at the places `extra` cannot be filled in. */
function rolesWith(fn: CFunction, operands: Operand[], extra: number[]): Role[] | undefined {
  const { parameters } = fn;
  const passed = parameters
    .filter((_, place) => !extra.includes(place))
    .map((parameter, index) => ({ parameter, operand: operands[index] as Operand }));
  if (passed.some(({ parameter, operand }) => isPlainlyUnfit(parameter, operand))) return undefined;
  const pointers = passed
    .filter(({ parameter }) => isPointer(parameter))
    .map(({ parameter, operand }) => ({ operand, hasRows: parameter.type.levels.length > 1 }));
  const lists = pointers.filter(({ operand }) => isList(operand.shape));
  const strings = pointers.filter(({ operand }) => operand.shape?.kind === "string");
  const grid = lists.find(({ hasRows }) => hasRows)?.operand;

  const roles: Role[] = [];
  const lengthPlaces: number[] = [];
  for (const [place, parameter] of parameters.entries()) {
    const operand = passed.find((it) => it.parameter === parameter)?.operand;
    const before = parameters[place - 1];
    const followsText = roles.at(-1)?.kind === "buffer" && before && isOfChars(before.type);
    if (operand) roles.push({ kind: "argument", operand });
    else if (isLength(parameter) && followsText) roles.push({ kind: "bufferSize" });
    else if (isLength(parameter)) {
      lengthPlaces.push(place);
      roles.push({ kind: "length", arrays: [], ofRows: false });
    } else {
      const role = pointerRole(parameter, fn, grid, roles);
      if (!role) return undefined;
      roles.push(role);
    }
  }
  // A string knows its length, so a number beside it is one only if its name says so.
  const areNamed = lengthPlaces.every((place) => nameScore(parameters[place] as Parameter) > 0);
  const measured = lists.length === 0 && areNamed ? strings : lists;
  const lengths = lengthRoles(measured, lengthPlaces.length);
  if (lengths.length !== lengthPlaces.length) return undefined;
  return roles.map((role, place) => lengths[lengthPlaces.indexOf(place)] ?? role);
}

function nameScore({ name, type }: Parameter): number {
  const ofType = type.base.endsWith("size_t") ? SCORES.sizeType : 0;
  if (LENGTH_NAME.test(name)) return ofType + SCORES.lengthName;
  return ofType + (COUNT_NAME.test(name) ? SCORES.countName : 0);
}

/** How much the parameters that were taken for lengths and buffers look like such. */
function scoreOf({ parameters }: CFunction, roles: Role[]): number {
  const scores = parameters.map((parameter, place) => {
    const kind = roles[place]?.kind;
    if (kind === "buffer") return BUFFER_NAME.test(parameter.name) ? SCORES.lengthName : 0;
    if (kind === "argument") return 0;
    if (kind !== "length") return nameScore(parameter);
    const before = parameters[place - 1];
    const isBeside = before && (isPointer(before) || roles[place - 1]?.kind === "length");
    return nameScore(parameter) + (isBeside ? SCORES.besideArray : 0);
  });
  return scores.reduce((total, score) => total + score, 0);
}

function fitWithExtras(fn: CFunction, operands: Operand[]): Fit | undefined {
  const { length } = fn.parameters;
  if (length <= operands.length || length > MOST_PARAMETERS) return undefined;
  // Of equal choices, the one with the last parameters left out is the usual one.
  const [best, next] = [...choices(length, length - operands.length)]
    .reverse()
    .map((extra) => rolesWith(fn, operands, extra))
    .flatMap((roles) => (roles ? { roles, score: scoreOf(fn, roles) } : []))
    .sort((a, b) => b.score - a.score);
  const isGuess = best && next ? best.score - next.score < SCORES.countName : false;
  return best && { fn, roles: best.roles, isGuess };
}

function plainFit(fn: CFunction, operands: Operand[]): Fit | undefined {
  const { parameters } = fn;
  const required = parameters.filter(({ hasDefault }) => !hasDefault).length;
  if (operands.length < required || operands.length > parameters.length) return undefined;
  return { fn, roles: operands.map((operand) => ({ kind: "argument", operand })), isGuess: false };
}

/** The ways to call any of the overloads, those that leave the least out first. */
export function fitsOf(overloads: CFunction[], operands: Operand[]): Fit[] {
  return overloads
    .flatMap((fn) => plainFit(fn, operands) ?? fitWithExtras(fn, operands) ?? [])
    .sort((a, b) => a.roles.length - b.roles.length);
}
