import { join } from "node:path";
import { isFile, shownPath } from "../../common/files.ts";
import { entriesOf } from "./entries.ts";
import { expectationsOf, globCovers, type Rule, readRules, withDefaults } from "./expectations.ts";
import { mapAll } from "./faults.ts";
import type { Metadata } from "./metadata.ts";
import { programsIn, readPackageProgram } from "./programs.ts";
import type { ExampleSubmission, PackageContext } from "./types.ts";

export function readSubmissions(
  { version }: Metadata,
  context: PackageContext,
): ExampleSubmission[] {
  const root = join(context.folder, "submissions");
  const file = join(root, "submissions.yaml");
  const given = isFile(file) ? readRules(file, context.fillConstants) : new Map<string, Rule>();
  const rules = [...withDefaults(given, version)];
  const programs = entriesOf(root, context).flatMap((folder) =>
    programsIn(folder.path, context).map((program) => ({
      program,
      name: `${folder.name}/${program.name}`,
    })),
  );
  // The format's own examples name a submission without its folder.
  const covers = (glob: string, name: string): boolean =>
    globCovers(glob, name) || (glob.includes(".") && globCovers(`*/${glob}`, name));
  for (const glob of given.keys())
    if (!programs.some(({ name }) => covers(glob, name)))
      context.warnings.push(`${shownPath(file)}: "${glob}" matches no submission.`);

  return mapAll(programs, ({ program, name }) => {
    const own = rules.filter(([glob]) => covers(glob, name)).map(([, rule]) => rule);
    const expectations = own.flatMap(expectationsOf);
    if (own.length === 0)
      return { name, expectations, skipped: "nothing is expected of its folder" };
    const language = own.findLast((rule) => rule.language)?.language;
    const entrypoint = own.findLast((rule) => rule.entrypoint)?.entrypoint;
    return {
      name,
      expectations,
      ...readPackageProgram(program, context, { language, entrypoint }),
    };
  });
}
