import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { z } from "zod";
import { CourseError, type Fault } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { checkShape } from "./shape.ts";
import { readYamlData } from "./yaml.ts";

/** `stem`.yaml, also as .yml, in any letter case, or with the .txt that Notepad adds. */
export function findYaml(folder: string, stem: string): string | undefined {
  const pattern = new RegExp(`^${stem}\\.ya?ml(\\.txt)?$`, "i");
  const [name, rival] = readdirSync(folder).filter((file) => pattern.test(file));
  if (!rival) return name && join(folder, name);
  throw new CourseError({
    file: shownPath(join(folder, rival)),
    cause: `${name} lies beside it`,
    remedy: "Keep one of them.",
  });
}

/**
 * Faulty keys are listed in `faults` and left out, so that the rest of the course can still be
 * checked.
 */
export function readSettings<T>(
  folder: string,
  stem: string,
  schema: z.ZodType<T>,
  faults: Fault[],
  reading?: Parameters<typeof readYamlData>[1],
): T {
  let data: unknown = {};
  try {
    const path = findYaml(folder, stem);
    if (path) data = readYamlData(path, reading);
    return checkShape(path ?? folder, data, schema);
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    faults.push(...error.faults);
    const sound = Object.entries(data as object).filter(
      ([key, value]) => schema.safeParse({ [key]: value }).success,
    );
    return schema.parse(Object.fromEntries(sound));
  }
}

/** A problem's problem.yaml, for messages. */
export const settingsFileOf = ({ folder }: { folder: string }): string =>
  shownPath(join(folder, "problem.yaml"));
