import { dirname } from "node:path";
import { CourseError } from "../../common/errors.ts";
import { endingOf, isHeader, isSource, stemOf, withoutEnding } from "../../programs/names.ts";
import type { ProgramFile, ProgramSource } from "../../programs/program.ts";
import { readSourceFile } from "../../programs/text.ts";
import { type Entry, entriesOf, filesBelow } from "./entries.ts";
import { packageError } from "./faults.ts";
import type { PackageContext, PackageProgram } from "./types.ts";

type Files = ProgramSource["files"];

/** Our id for a language code of the format. A language in course.yaml should take the code as its id. */
export const languageId = (code: string): string => (code === "python3" ? "python" : code);

const isPython2 = ({ name, text }: Files[number]): boolean =>
  name.endsWith(".py2") || (name.endsWith(".py") && /^#!.*python2/.test(text));

/** As clean text with the constants filled in. What is not text is left out, unless it is named as source. */
export function readFiles(files: ProgramFile[], context: PackageContext): Files {
  return files.flatMap(({ name, path }) => {
    try {
      const text = context.fillConstants(readSourceFile({ name, path }).text);
      // The format has .C for C++.
      return [{ name: name.replace(/\.C$/, ".cpp"), text }];
    } catch (error) {
      if (!(error instanceof CourseError)) throw error;
      const [fault] = error.faults;
      if (fault && isSource(name, context.endings))
        throw packageError(path, fault.cause, "Save it as plain text.");
      return [];
    }
  });
}

/** Settings from submissions.yaml. */
export interface ProgramChoices {
  language?: string;
  entrypoint?: string;
}

function findEntrypoint({ path }: Entry, sources: Files, entrypoint: string): string {
  // Java's entry point is a class, perhaps in a package.
  const found =
    sources.find(({ name }) => name === entrypoint) ??
    sources.find(({ name }) => stemOf(name) === entrypoint.split(".").at(-1)) ??
    (sources.length === 1 ? sources[0] : undefined);
  if (found) return found.name;
  throw packageError(
    path,
    `has no file for the entrypoint ${entrypoint}`,
    "Correct it in submissions.yaml.",
  );
}

/** Languages go by file ending here, so a file whose language is stated gets an ending of that language. */
function inLanguage(files: Files, id: string, { endings }: PackageContext): Files | undefined {
  const ending = [...endings].find(([, language]) => language === id)?.[0];
  if (!ending) return undefined;
  if (files.some(({ name }) => endings.get(endingOf(name)) === id)) return files;
  const isCode = (name: string): boolean => files.length === 1 || isSource(name, endings);
  return files.map(({ name, text }) => ({
    name: isCode(name) ? withoutEnding(name) + ending : name,
    text,
  }));
}

/** A program is one file, or a folder with all that it holds. */
export function readPackageProgram(
  program: Entry,
  context: PackageContext,
  choices: ProgramChoices = {},
): PackageProgram {
  const { language, entrypoint } = choices;
  const found = readFiles(
    program.isFolder ? filesBelow(program.path, context) : [program],
    context,
  );
  if (language ? language === "python2" : found.some(isPython2))
    return { skipped: "Python 2 is not supported" };
  const files = language ? inLanguage(found, languageId(language), context) : found;
  if (!files) return { skipped: `the language ${language} is not set up` };
  const sources = files.filter(({ name }) => isSource(name, context.endings));
  if (sources.length === 0) {
    const endings = [...new Set(files.map(({ name }) => endingOf(name) || name))].join(", ");
    return {
      skipped: endings ? `no language is set up for ${endings} files` : "it holds no source file",
    };
  }
  const entry = entrypoint
    ? findEntrypoint(program, sources, entrypoint)
    : sources.length === 1 && sources[0]?.name;
  return { source: entry ? { files, entry } : { files } };
}

/** A validator. Unlike a submission it may have scripts, and by custom it may use the headers that lie beside it. */
export function readPackageTool(program: Entry, context: PackageContext): PackageProgram {
  if (/\.(ctd|viva)$/.test(program.name))
    return { skipped: `${endingOf(program.name)} validators are not supported` };
  if (
    entriesOf(program.path, context).some(
      ({ name, isFolder }) => !isFolder && /^(build|run)$/.test(name),
    )
  )
    return { skipped: "programs with a build or run script are not supported" };
  const read = readPackageProgram(program, context);
  if (program.isFolder || !("source" in read)) return read;
  const headers = entriesOf(dirname(program.path), context).filter(
    ({ name, isFolder }) => !isFolder && isHeader(name),
  );
  return {
    source: { ...read.source, files: [...read.source.files, ...readFiles(headers, context)] },
  };
}

/** The programs in a folder, without the headers and notes that lie among them. */
export const programsIn = (folder: string, context: PackageContext): Entry[] =>
  entriesOf(folder, context).filter(
    ({ name, isFolder }) => isFolder || !(isHeader(name) || /^readme|\.(md|txt)$/i.test(name)),
  );
