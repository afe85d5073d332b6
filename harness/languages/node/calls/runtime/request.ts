import type { Script } from "../../../../course/calls/step.ts";

export interface Request extends Script {
  /** In the order in which a name is looked for. */
  files: string[];
  /** As TypeScript has them written, by the `callNameKey` of the function's name. */
  parameterTypes: [string, string[]][];
  /** If the problem calls just one function: it may be a default export without a name. */
  onlyName: string | undefined;
}
