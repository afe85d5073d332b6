import { basename, dirname, resolve } from "node:path";
import { CourseError } from "../common/errors.ts";
import { isFile, isFolder, shownPath } from "../common/files.ts";
import { naturally } from "../common/order.ts";
import { checkEncoding } from "../common/text/decode.ts";
import { MIB } from "../common/units.ts";
import { listed } from "../common/words.ts";
import { coursePathsIn } from "../programs/course-files.ts";
import { itemsOnDisk, withoutZipEnding } from "./items.ts";
import { checkLayout, layouts } from "./layouts/layouts.ts";
import { intakeLimits } from "./limits.ts";
import { type ClassSearch, locateClass } from "./locate.ts";
import { nameMatcher } from "./problem-names.ts";
import { readStudent, shareOut, splitGroupWarnings } from "./students.ts";
import type { ClassOptions, Intake, Item, Student } from "./types.ts";
import { type Archive, openArchive, UnusableFile } from "./zip/open.ts";

export { layoutNames } from "./layouts/layouts.ts";
export type { ClassOptions, Handin, Intake, Student } from "./types.ts";

const PAPERWORK = /^(expected\.ya?ml|submission_metadata\.(yml|csv)|readme(\.\w+)?|index\.html)$/i;

const refuse = (path: string, cause: string, remedy: string): CourseError =>
  new CourseError({ file: shownPath(resolve(path)), cause, remedy });

async function topItems(
  { path, cacheDir, courseRoot }: ClassOptions,
  { open }: ClassSearch,
): Promise<Item[]> {
  if (isFolder(path)) {
    const root = resolve(courseRoot ?? dirname(cacheDir));
    const coursePaths = coursePathsIn(root);
    const excluded = [resolve(cacheDir), ...coursePaths, ...(coursePaths.length > 0 ? [root] : [])];
    const items = itemsOnDisk(resolve(path), new Set(excluded));
    const [first] = items;
    if (first?.kind === "unusable" && first.name === ".")
      throw refuse(path, first.fault, "Check who may read it.");
    return items;
  }
  if (!isFile(path))
    throw refuse(path, "does not exist", "Give the class's folder or zip with --submissions.");
  try {
    return (await open(path)).items;
  } catch (error) {
    if (!(error instanceof UnusableFile)) throw error;
    throw refuse(
      path,
      error.message,
      "Download it again, or unpack it yourself and give --submissions the folder.",
    );
  }
}

async function readStudents(options: ClassOptions, search: ClassSearch): Promise<Intake> {
  const { path } = options;
  const { layout, items } = await locateClass(await topItems(options, search), search);
  const { shares, strays } = shareOut(items, await layouts[layout].open(items, search.context));
  const unclaimed = strays.filter((name) => !PAPERWORK.test(name)).sort(naturally);
  if (shares.length === 0 && unclaimed.length > 0 && search.forced) {
    const cause = `nothing in it is named as in the ${layout} layout: ${listed(unclaimed)}`;
    throw refuse(path, cause, "Leave out --layout, or choose another.");
  }
  const students: Student[] = [];
  const { attemptsAddUp } = layouts[layout];
  let total = 0;
  for (const share of shares) {
    const { student, bytes } = await readStudent(share, search.context, {
      ...options,
      attemptsAddUp,
    });
    students.push(student);
    total += bytes;
    if (total > intakeLimits.downloadMiB * MIB) {
      throw refuse(
        path,
        `holds over ${intakeLimits.downloadMiB} MiB once unpacked`,
        "Grade the class in parts.",
      );
    }
  }
  const warnings =
    unclaimed.length > 0
      ? [`Belongs to no student in the ${layout} layout: ${listed(unclaimed)}.`]
      : [];
  return { layout, students, warnings: [...warnings, ...splitGroupWarnings(shares, students)] };
}

/** Who handed in what: in a learning system's download, a folder of students or one's own. */
export async function readClass(options: ClassOptions): Promise<Intake> {
  const { path, problems, endings, student, encoding } = options;
  checkEncoding(encoding);
  const archives: Archive[] = [];
  const title = withoutZipEnding(basename(resolve(path)));
  const search: ClassSearch = {
    context: {
      problems,
      names: nameMatcher(problems),
      otherNames: nameMatcher(options.otherProblems ?? []),
      endings,
      student,
      title,
      encoding,
    },
    forced: options.layout === undefined ? undefined : checkLayout(options.layout),
    isZipped: isFile(path),
    async open(zip) {
      const archive = await openArchive(zip, options);
      archives.push(archive);
      return archive;
    },
  };
  try {
    return await readStudents(options, search);
  } finally {
    for (const archive of archives) archive.close();
  }
}
