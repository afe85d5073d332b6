import { endingOf, isHeader } from "../names.ts";
import type { ProgramFile, ProgramNeeds } from "../program.ts";
import { C_ENDINGS, findForC, linkForC } from "./c.ts";
import type { Finder, Linker } from "./finder.ts";
import { findForGo, linkForGo } from "./go.ts";
import { findForJava } from "./java.ts";
import { findForJavaScript, JAVASCRIPT_ENDINGS } from "./javascript.ts";
import { findForPython } from "./python.ts";
import { findForRust } from "./rust.ts";

/** Languages whose files can be parts of one program. */
export interface Family {
  /** Their ids, which also name the folders of drivers. */
  languages: string[];
  endings: string[];
  /** A program starts from a main function, and not from the top of a file. */
  needsMain: boolean;
  find: Finder;
  /** Set where one file can use another without naming it. */
  link?: Linker;
}

export const cFamily: Family = {
  languages: ["c", "cpp"],
  endings: C_ENDINGS,
  needsMain: true,
  find: findForC,
  link: linkForC,
};

const families: Family[] = [
  cFamily,
  { languages: ["go"], endings: [".go"], needsMain: true, find: findForGo, link: linkForGo },
  { languages: ["java"], endings: [".java"], needsMain: true, find: findForJava },
  {
    languages: ["javascript", "typescript"],
    endings: JAVASCRIPT_ENDINGS,
    needsMain: false,
    find: findForJavaScript,
  },
  { languages: ["python"], endings: [".py", ".ipynb"], needsMain: false, find: findForPython },
  { languages: ["rust"], endings: [".rs"], needsMain: true, find: findForRust },
];

/** Undefined for a language that a course adds, of whose source nothing is known. */
export const familyOf = ({ name }: ProgramFile): Family | undefined =>
  isHeader(name) ? cFamily : families.find(({ endings }) => endings.includes(endingOf(name)));

export const needsMain = (file: ProgramFile): boolean => familyOf(file)?.needsMain ?? false;

/** Calls or unit tests use its functions, and no case starts it. */
export const isOnlyCalled = ({ takesFunctions, isAlsoStarted }: ProgramNeeds): boolean =>
  Boolean(takesFunctions) && !isAlsoStarted;

export const hasDriver = (file: ProgramFile, needs: ProgramNeeds): boolean =>
  familyOf(file)?.languages.some(
    (id) => isOnlyCalled(needs) || needs.driverFolders?.includes(id),
  ) ?? false;
