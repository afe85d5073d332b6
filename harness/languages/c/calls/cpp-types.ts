// C++ types for literals, where no parameter gives them one: for templates, above all.
import type { Shape } from "../../../course/calls/shape.ts";
import { KIND_LETTERS } from "../../calls/binary-value.ts";
import type { TemplateParameter } from "./definitions.ts";
import type { Parameter } from "./types.ts";

/** A `casejudge::Shape` holds no more. */
const MOST_LETTERS = 8;

const SCALAR_TYPES = { boolean: "bool", string: "std::string", int: "long long", float: "double" };
const HEADERS = { pair: "utility", string: "string", vector: "vector", set: "set", map: "map" };

/** What stands for them all: nulls do not count, and a whole number may stand among fractions. */
function commonKind(shapes: Shape[]): Shape["kind"] | undefined {
  const kinds = new Set(shapes.map(({ kind }) => kind).filter((kind) => kind !== "null"));
  if (kinds.has("float")) kinds.delete("int");
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

/** The shapes at a place between the angle brackets of their type. */
function shapesInside(shapes: Shape[], place: number): Shape[] {
  return shapes.flatMap((shape) => {
    if (shape.kind === "map") return place === 0 ? shape.keys : shape.values;
    if (shape.kind === "tuple") return shape.items.slice(place, place + 1);
    return "items" in shape ? shape.items : [];
  });
}

/** As `casejudge::shapeOf` reads it. Only overloads need to be told apart by their items. */
export function lettersOf(shape: Shape, withItems: boolean): string {
  let letters = KIND_LETTERS[shape.kind];
  let inside = withItems && shape.kind !== "tuple" ? shapesInside([shape], 1) : [];
  for (let kind = commonKind(inside); kind; kind = commonKind(inside)) {
    letters += KIND_LETTERS[kind];
    inside = kind === "tuple" ? [] : shapesInside(inside, 1);
  }
  return letters.slice(0, MOST_LETTERS);
}

export function typeFor(shapes: Shape[]): string {
  const kind = commonKind(shapes) ?? "int";
  const inside = (place: number): string => typeFor(shapesInside(shapes, place));
  if (kind === "list") return `std::vector<${inside(0)}>`;
  if (kind === "set") return `std::set<${inside(0)}>`;
  if (kind === "map") return `std::map<${inside(0)}, ${inside(1)}>`;
  if (kind !== "tuple") return SCALAR_TYPES[kind === "null" ? "int" : kind];
  const tuple = shapes.find((shape) => shape.kind === "tuple");
  const parts = tuple && "items" in tuple ? tuple.items.map((_, place) => inside(place)) : [];
  return `std::${parts.length === 2 ? "pair" : "tuple"}<${parts.join(", ")}>`;
}

/** Those that the types of `typeFor` in a text need. */
export const headersFor = (text: string): string[] =>
  Object.entries({ ...HEADERS, tuple: "tuple" })
    .filter(([type]) => text.includes(`std::${type}`))
    .map(([, header]) => header);

/** A parameter, and the shape of a literal that is passed for it. */
export interface Use {
  parameter: Parameter | undefined;
  shape: Shape | undefined;
}

/** The shapes that a use gives a template's parameter. Undefined if its type does not name that. */
function shapesBoundBy({ parameter, shape }: Use, name: string): Shape[] | undefined {
  if (!parameter || !shape) return undefined;
  const places: number[] = [];
  for (const token of parameter.type.base.match(/\w+|[<,>]/g) ?? []) {
    if (token === "<") places.push(0);
    else if (token === ",") places.push((places.pop() ?? 0) + 1);
    else if (token === ">") places.pop();
    else if (token === name) {
      const path = [...parameter.type.levels.map(() => 0), ...places];
      const isHolder = "items" in shape || shape.kind === "map";
      return path.length === 0 || isHolder ? path.reduce(shapesInside, [shape]) : undefined;
    }
  }
  return undefined;
}

/** The type that the uses give each of a template's parameters, if any. */
export const typesBoundBy = (
  uses: Use[],
  parameters: TemplateParameter[],
): (string | undefined)[] =>
  parameters.map(({ name }) => {
    const bound = uses.map((use) => shapesBoundBy(use, name)).filter((it) => it !== undefined);
    return bound.length > 0 ? typeFor(bound.flat()) : undefined;
  });
