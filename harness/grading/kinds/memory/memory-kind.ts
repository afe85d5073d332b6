import type { CaseKind } from "../kind.ts";

export const memoryKind: CaseKind = {
  gather: async () => undefined,
  setUp: async () => {},
  cacheKeys: () => ({ shared: undefined, cases: [] }),
  judge: async () => {},
  describe: () => [],
  passesEmptyProgram: async () => false,
};
