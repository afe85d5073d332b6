import { memoised } from "../../common/memo.ts";
import { googletest } from "../c/unit-tests/googletest.ts";
import { junit4, junit5 } from "../java/unit-tests/junit.ts";
import type { Languages } from "../languages.ts";
import { nodeTest } from "../node/unit-tests/node-test.ts";
import { vitest } from "../node/unit-tests/vitest.ts";
import { pytest, unittest } from "../python/unit-tests/frameworks.ts";
import type { BroughtTools, InstalledFramework, TestFramework } from "./framework.ts";

/** A file belongs to the first that recognises it. */
export const TEST_FRAMEWORKS: TestFramework[] = [
  unittest,
  pytest,
  junit5,
  junit4,
  googletest,
  nodeTest,
  vitest,
];

const located = new WeakMap<Languages, Map<string, Promise<InstalledFramework>>>();

/** Looks for it once. Throws MissingToolchain. */
export function locateFramework(
  framework: TestFramework,
  languages: Languages,
  brought: BroughtTools,
): Promise<InstalledFramework> {
  const found = memoised(located, languages, () => new Map());
  const jars = brought.jars.map(({ name, base64 }) => [name, base64.length]);
  const key = JSON.stringify([framework.id, jars, brought.courseFolder]);
  return memoised(found, key, () => framework.locate(languages, brought));
}
