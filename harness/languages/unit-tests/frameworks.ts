import { memoised } from "../../common/memo.ts";
import type { Languages } from "../languages.ts";
import type { InstalledFramework, TestFramework } from "./framework.ts";

/** A file belongs to the first that recognises it. */
export const TEST_FRAMEWORKS: TestFramework[] = [];

const located = new WeakMap<Languages, Map<TestFramework, Promise<InstalledFramework>>>();

/** Looks for it once. Throws MissingToolchain. */
export function locateFramework(
  framework: TestFramework,
  languages: Languages,
): Promise<InstalledFramework> {
  const found = memoised(located, languages, () => new Map());
  return memoised(found, framework, () => framework.locate(languages));
}
