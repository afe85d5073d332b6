// Where types are not known, a field's name is the only sign that it leads to another node.
import { nameKey } from "../../../programs/names.ts";
import { type Expression, nameOf, type Routine } from "../../../syntax/usage/usage.ts";
import { LINK_FIELDS } from "./library.ts";

/** Such as `self.next`, `node._left`, or a bare `next` in a method of C++. */
export const isLink = (expression: Expression): boolean =>
  LINK_FIELDS.has(nameKey(nameOf(expression) ?? ""));

const objectOf = (expression: Expression): Expression | undefined =>
  "object" in expression ? expression.object : undefined;

const passesLink = (expression: Expression | undefined): boolean =>
  expression !== undefined && (isLink(expression) || passesLink(objectOf(expression)));

export const followsLink = (routine: Routine): boolean =>
  routine.scope.file.uses.some(
    ({ scope, role, expression }) =>
      // `next(items)` and `scanner.next()` are no links.
      scope.routine === routine &&
      passesLink(role === "called" ? objectOf(expression) : expression),
  );
