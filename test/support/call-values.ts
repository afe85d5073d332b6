import fc from "fast-check";
import { floatValue, intValue } from "../../harness/course/calls/value.ts";

const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.string({ unit: fc.constantFrom(..."a #:,'\"\\[]{}\n-"), maxLength: 6 }),
);
const whole = fc.oneof(fc.integer(), fc.bigInt().map(intValue));
const key = fc.oneof(text, fc.integer());

/** Any value that a case can hold. */
export const anyValue = fc.letrec((tie) => {
  const items = fc.array(tie("value"), { maxLength: 3 });
  const entries = fc.uniqueArray(fc.tuple(key, tie("value")), {
    maxLength: 3,
    selector: ([name]) => name,
  });
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.constant(null), fc.boolean(), text, whole, fc.double().map(floatValue)),
      items,
      items.map((tuple) => ({ tuple })),
      fc.uniqueArray(key, { maxLength: 3 }).map((set) => ({ set })),
      entries.map((map) => ({ map })),
    ),
  };
}).value;
