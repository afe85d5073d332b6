import type { CaseKind } from "../kind.ts";

export const unitTestKind: CaseKind = {
  gather: async () => undefined,
  setUp: async () => {},
  cacheKeys: () => ({ shared: undefined, cases: [] }),
  judge: async () => {},
  describe: () => [],
  passesEmptyProgram: async () => false,
};
