import type { Expression, Step } from "./step.ts";
import { isTagged, kindOfValue, type Value } from "./value.ts";

/** A value's type, which says nothing of its content or its length. */
export type Shape =
  | { kind: "null" | "boolean" | "string" | "int" | "float" }
  /** `items` has each shape once, and so none for an empty collection. */
  | { kind: "list" | "set"; items: Shape[] }
  /** One for each place. */
  | { kind: "tuple"; items: Shape[] }
  | { kind: "map"; keys: Shape[]; values: Shape[] };

/** Each of them once, in an order that does not depend on the given one. */
export function distinct<Item>(items: Item[]): Item[] {
  const byText = new Map(items.map((item) => [JSON.stringify(item), item]));
  return [...byText.keys()].sort().map((text) => byText.get(text) as Item);
}

const shapesOf = (values: Value[]): Shape[] => distinct(values.map(shapeOf));

export function shapeOf(value: Value): Shape {
  if (Array.isArray(value)) return { kind: "list", items: shapesOf(value) };
  if (isTagged(value, "set")) return { kind: "set", items: shapesOf(value.set) };
  if (isTagged(value, "tuple")) return { kind: "tuple", items: value.tuple.map(shapeOf) };
  if (isTagged(value, "map")) {
    const keys = shapesOf(value.map.map(([key]) => key));
    return { kind: "map", keys, values: shapesOf(value.map.map(([, item]) => item)) };
  }
  return { kind: kindOfValue(value) } as Shape;
}

function shapeOfExpression(expression: Expression): Expression<Shape> {
  switch (expression.kind) {
    case "literal":
      return { kind: "literal", value: shapeOf(expression.value) };
    case "call": {
      const { target, args, ...rest } = expression;
      const shaped = { ...rest, args: args.map(shapeOfExpression) };
      return target ? { ...shaped, target: shapeOfExpression(target) } : shaped;
    }
    case "field":
      return { ...expression, target: shapeOfExpression(expression.target) };
    case "list":
      return { kind: "list", items: expression.items.map(shapeOfExpression) };
    default:
      return expression;
  }
}

/** A case's steps, with each literal replaced by its shape. */
export const shapeOfSteps = (steps: Step[]): Step<Shape>[] =>
  steps.map((step) => ({ ...step, expression: shapeOfExpression(step.expression) }));
