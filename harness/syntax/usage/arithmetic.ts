import type { CodeNode } from "./code-node.ts";
import type { UsageReader } from "./reader.ts";
import { type Expression, typed, UNKNOWN } from "./usage.ts";

/** A value with the type of a binary expression in C, C++ or Java, to choose among overloads. */
export function arithmeticOf(node: CodeNode, reader: UsageReader): Expression {
  const [operator = ""] = node.tokens;
  const [left, right] = [node.child("left"), node.child("right")];
  const joinsText = reader.file.dialect === "java" && right?.type === "string_literal";
  if (operator === "+" && joinsText) return typed("String");
  // One pointer less another is a number.
  const keepsType = operator === "-" ? right?.type.endsWith("literal") : "+*/%".includes(operator);
  return keepsType ? reader.expression(left) : UNKNOWN;
}
