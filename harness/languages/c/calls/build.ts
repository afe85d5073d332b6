import { join } from "node:path";
import { removeTree } from "../../../common/files.ts";
import { codeDoesNotCompile } from "../../calls/compiled-caller.ts";
import { shippedFiles } from "../../calls/shipped-code.ts";
import { type BuildJob, CompileError, type SourceFile, type Toolchain } from "../../language.ts";
import { writeSource } from "../../write-source.ts";
import { errorsIn, type SiteError, withoutOurs } from "./diagnostics.ts";
import { GLUE_FOLDER, type GlueTerms, joinGlue } from "./glue.ts";
import { chooseHosts } from "./hosts.ts";
import { compileWithRuntime } from "./link.ts";
import type { Site } from "./script.ts";

export interface CallBuild extends Omit<GlueTerms, "refusals"> {
  toolchain: Toolchain;
  /** The functions that cases name, or that the submission declares. */
  functionNames: string[];
}

function reasonFor(site: Site | undefined, { place, message }: SiteError): string {
  const error = [place, message].filter(Boolean).join(": ");
  if (site?.isCode) return codeDoesNotCompile(error || "its types do not fit");
  return `this call of it does not compile${place && message ? ` (${error})` : ""}`;
}

async function buildJoined(job: BuildJob, terms: CallBuild): Promise<string> {
  const { toolchain, sites, dialect, functionNames } = terms;
  const { source, folder } = job;
  const withRuntime = compileWithRuntime(job, dialect, functionNames);
  const compile: BuildJob["compile"] = async (command) => {
    const warnings = withoutOurs(await withRuntime(command));
    job.warn?.(warnings);
    return warnings;
  };
  const build = (files: SourceFile[]): Promise<string> => {
    writeSource(folder, files);
    return toolchain.build({ ...job, source: { ...source, files }, compile });
  };

  const hosts = chooseHosts(source, sites, dialect);
  // A site that does not compile refuses its calls, and the rest is built again.
  const refusals = new Map<number, string>();
  for (;;) {
    const { files, glue } = joinGlue(hosts, { ...terms, refusals });
    writeSource(folder, glue);
    try {
      return await build(files);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const errors = errorsIn(
        error.output,
        files.map(({ name }) => name),
      );
      const fresh = errors.filter(({ site }) => site !== undefined && !refusals.has(site));
      // By itself, the submission fails in its own words.
      if (fresh[0] !== errors[0] || fresh.length === 0) await build(hosts.files);
      if (fresh.length === 0) {
        throw new Error(`the submission compiles, but not with its calls (${error.message})`);
      }
      for (const { site = 0, ...rest } of fresh.reverse()) {
        refusals.set(site, reasonFor(sites[site], rest));
      }
    }
  }
}

/** Gives the name of the program. It takes one compile, unless something does not fit. */
export async function buildWithCaller(job: BuildJob, terms: CallBuild): Promise<string> {
  const glueFolder = join(job.folder, GLUE_FOLDER);
  writeSource(glueFolder, shippedFiles("c/calls/glue"));
  try {
    return await buildJoined(job, terms);
  } finally {
    removeTree(glueFolder);
  }
}
