import { dirname } from "node:path";
import { CourseError } from "../../common/errors.ts";
import { endingOf, isHeader, isSource, stemOf, withoutEnding } from "../../programs/names.ts";
import type { ProgramFile, ProgramSource } from "../../programs/program.ts";
import { readSourceFile } from "../../programs/text.ts";
import { entriesOf, type FolderEntry, filesBelow } from "./entries.ts";
import { packageError } from "./faults.ts";
import type { PackageContext, PackageProgram } from "./types.ts";

type Files = ProgramSource["files"];

/** Our id for a language code of the format. Languages in course.yaml use the code itself. */
export const languageId = (code: string): string => (code === "python3" ? "python" : code);

const isPython2 = ({ name, text }: Files[number]): boolean =>
  name.endsWith(".py2") || (name.endsWith(".py") && /^#!.*python2/.test(text));

/**
 * As clean text with the constants filled in. A file that is not text is left out, or refused if
 * it is named as source.
 */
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

function findEntrypoint({ path }: FolderEntry, sources: Files, entrypoint: string): string {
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

/** Languages go by file ending here, so files whose language is stated get one of its endings. */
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
  program: FolderEntry,
  context: PackageContext,
  choices: ProgramChoices = {},
): PackageProgram {
  const { language, entrypoint } = choices;
  const found = readFiles(
    program.isFolder ? filesBelow(program.path, context) : [program],
    context,
  );
  const needsPython2 = language ? language === "python2" : found.some(isPython2);
  if (needsPython2) return { skipped: "Python 2 is not supported" };
  const files = language ? inLanguage(found, languageId(language), context) : found;
  if (!files) return { skipped: `the language ${language} is not set up` };
  const sources = files.filter(({ name }) => isSource(name, context.endings));
  if (sources.length === 0) {
    const endings = [...new Set(files.map(({ name }) => endingOf(name) || name))].join(", ");
    return {
      skipped: endings ? `no language is set up for ${endings} files` : "it holds no source file",
    };
  }
  const onlySource = sources.length === 1 ? sources[0]?.name : undefined;
  const entry = entrypoint ? findEntrypoint(program, sources, entrypoint) : onlySource;
  return { source: entry ? { files, entry } : { files } };
}

/** A validator. Unlike a submission it may have scripts, and may use the headers beside it. */
export function readPackageTool(program: FolderEntry, context: PackageContext): PackageProgram {
  if (/\.(ctd|viva)$/.test(program.name))
    return { skipped: `${endingOf(program.name)} validators are not supported` };
  const hasScript = entriesOf(program.path, context).some(
    ({ name, isFolder }) => !isFolder && /^(build|run)$/.test(name),
  );
  if (hasScript) return { skipped: "programs with a build or run script are not supported" };
  const read = readPackageProgram(program, context);
  if (program.isFolder || !("source" in read)) return read;
  const headers = entriesOf(dirname(program.path), context).filter(
    ({ name, isFolder }) => !isFolder && isHeader(name),
  );
  return {
    source: { ...read.source, files: [...read.source.files, ...readFiles(headers, context)] },
  };
}

const NOTES_AND_LEFTOVERS = /^readme|\.(md|txt|template|bak|orig|o|class|pyc)$/i;

/** The programs in a folder, without the headers, notes and leftovers that lie among them. */
export const programsIn = (folder: string, context: PackageContext): FolderEntry[] =>
  entriesOf(folder, context).filter(
    ({ name, isFolder }) => isFolder || !(isHeader(name) || NOTES_AND_LEFTOVERS.test(name)),
  );

/** The endings of the format's languages, most of which are not set up here. */
const FORMAT_ENDINGS = new Set(
  `.a68 .adb .apl .cl .cob .cr .cs .d .dart .erl .ex .f90 .forth .fs .fth .go .hs .jl .kt .lisp
   .lua .m .ml .mod .nim .odin .pas .php .pl .pm .py2 .py3 .rb .rkt .rs .scala .sh .sim .sno .ss .st
   .swift .vb .zig`.split(/\s+/),
);

/** Whether the format would take it for a program, even if it cannot be run here. */
export const isProgram = ({ name, isFolder }: FolderEntry, { endings }: PackageContext): boolean =>
  isFolder || isSource(name, endings) || FORMAT_ENDINGS.has(endingOf(name));
