import { listed, suggest } from "../../../common/words.ts";
import type { Refuse } from "../../../course/case-list/paths.ts";
import type { UnitTests } from "../../../course/unit-tests.ts";
import type { SourceFile } from "../../../languages/language.ts";
import type { TestFramework } from "../../../languages/unit-tests/framework.ts";
import { TEST_FRAMEWORKS } from "../../../languages/unit-tests/frameworks.ts";
import { endingOf, isHeader, isTest, nameKey } from "../../../programs/names.ts";

const OTHER_SPELLINGS = new Map([
  ["gtest", "googletest"],
  ["junit", "junit5"],
  ["node", "node:test"],
]);

const frameworkIds = (): string[] => TEST_FRAMEWORKS.map(({ id }) => id);

const runs = (framework: TestFramework, other: TestFramework): boolean =>
  framework === other || Boolean(framework.alsoRuns?.includes(other.id));

function frameworkNamed(name: string, refuse: Refuse): TestFramework {
  const key = nameKey(OTHER_SPELLINGS.get(name.toLowerCase()) ?? name);
  const framework = TEST_FRAMEWORKS.find(({ id }) => nameKey(id) === key);
  return framework ?? refuse(`there is no framework "${name}"`, suggest(name, frameworkIds()));
}

/** The one framework of a problem, and those of its files that hold tests. */
export function chooseFramework(
  { candidates, framework: stated }: UnitTests,
  refuse: Refuse,
): { framework: TestFramework; tests: SourceFile[] } {
  const named = stated === undefined ? undefined : frameworkNamed(stated, refuse);
  const choices = named ? [named, ...TEST_FRAMEWORKS] : TEST_FRAMEWORKS;
  const recognised = candidates.flatMap((file) => {
    const framework = choices.find((choice) => choice.recognises(file));
    return framework ? [{ file, framework }] : [];
  });
  const sources = candidates.filter(({ name }) => !isHeader(name));
  if (recognised.length === 0) {
    if (named && sources.length > 0) return { framework: named, tests: sources };
    refuse(
      `no test of a known framework is in ${listed(sources.map(({ name }) => name)) || "`files`"}`,
      `Set \`framework\` to one of ${frameworkIds().join(", ")}, or give a \`command\`.`,
    );
  }
  const runsAll = (framework: TestFramework): boolean =>
    recognised.every((found) => runs(framework, found.framework));
  const framework = (named ? [named] : recognised.map((found) => found.framework)).find(runsAll);
  if (framework) {
    const found = recognised.map(({ file }) => file);
    // Its syntax need not show its tests, as where a class only inherits them.
    const isMeant = ({ name }: SourceFile): boolean =>
      Boolean(named) && isTest(name) && found.some((it) => endingOf(it.name) === endingOf(name));
    return { framework, tests: sources.filter((file) => found.includes(file) || isMeant(file)) };
  }
  const kinds = recognised.map((found) => `${found.file.name} is for ${found.framework.name}`);
  return refuse(
    `${named ? `the framework is ${named.name}` : "a problem has one framework"}, ` +
      `but ${listed(kinds)}`,
    "Make a problem for each framework. Calls in cases.yaml serve several languages at once.",
  );
}
