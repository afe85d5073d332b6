/** Takes any use without complaint, save one on which the list of tests could depend. */
function anything(name: string, members: string[] = []): object {
  // It must also work with `new`, which an arrow function does not.
  function target(): void {}
  Object.defineProperty(target, "name", { value: name });
  for (const member of members) {
    Object.defineProperty(target, member, { value: anything(member), enumerable: true });
  }
  return new Proxy(target, {
    get(own, key) {
      if (key === Symbol.iterator || key === "forEach" || key === "map") {
        throw new Error(`they go through ${name}, which the submission supplies`);
      }
      if (key === Symbol.toPrimitive) return () => name;
      if (typeof key === "symbol" || key === "then" || key === "__esModule") return undefined;
      return Object.hasOwn(own, key) ? Reflect.get(own, key) : anything(key);
    },
    apply: () => anything(name),
    construct: () => anything(name),
  });
}

/** What a test is about to call. If the submission lacks it, the test fails whatever it catches. */
function callee(value: unknown, message: string): unknown {
  if (value === undefined) Object.assign(globalThis, { casejudgeMissing: message });
  return value;
}

/** The same for an object whose method a test is about to call. */
function owner(value: Record<string, unknown> | null | undefined, method: string): unknown {
  if (value) callee(value[method], `The submission does not define the method ${method}.`);
  return value;
}

/** For a listing, in which a module of stand-ins takes the submission's place, and for calls. */
export function offerStandIns(): void {
  Object.assign(globalThis, {
    casejudgeStandIn: anything,
    casejudgeCallee: callee,
    casejudgeOwner: owner,
  });
}
