import type { CaseKind } from "../kind.ts";

export const checkKind: CaseKind = {
  gather: async () => undefined,
  setUp: async () => {},
  cacheKeys: () => ({ shared: undefined, cases: [] }),
  judge: async () => {},
  describe: () => [],
  passesEmptyProgram: async () => false,
};
