// Joins the sites to a submission. A unit that defines what is called gets one more line at its
// end, which includes them: so they reach what is static, and no name or line of its own changes.
import { SHIPPED_FOLDER } from "../../calls/shipped-code.ts";
import type { SourceFile } from "../../language.ts";
import type { Dialect } from "../c-options.ts";
import { cString } from "./code.ts";
import { takerOf } from "./cpp-sites.ts";
import type { Definitions } from "./definitions.ts";
import { type Hosts, withIncludes } from "./hosts.ts";
import type { Site } from "./script.ts";

export const GLUE_FOLDER = `${SHIPPED_FOLDER}-glue`;

/** The name under which the compiler's messages place a site. */
export const SITE_IN_MESSAGES = /casejudge-site-(\d+):/;

/** Were a function inlined into a site, the warnings about it would lose their place. */
const STOP_OPTIMISING = '#pragma GCC push_options\n#pragma GCC optimize("O0")';

export interface GlueTerms {
  sites: Site[];
  definitions: Definitions;
  dialect: Dialect;
  /** By id: the sites that do not compile, each with the reason that it gives in its place. */
  refusals: ReadonlyMap<number, string>;
}

function withEarlier(sites: Site[]): Site[] {
  const all = new Set(sites);
  for (const { earlier } of all) for (const site of earlier) all.add(site);
  return [...all].sort((a, b) => a.id - b.id);
}

function textOf(site: Site, isOwn: boolean, { dialect, refusals }: GlueTerms): string {
  const isCpp = dialect.name === "c++";
  const refusal = refusals.get(site.id);
  const heading = `#line 1 "casejudge-site-${site.id}"\n`;
  if (refusal === undefined) {
    const prototypes = (site.prototypes ?? []).filter(
      ({ file }) => file !== site.files[0] || !isOwn,
    );
    const taker = isCpp && isOwn && !site.isCode ? takerOf(site) : "";
    return heading + [...prototypes.map(({ text }) => text), site.text, taker].join("\n");
  }
  const refuse = `casejudge_refuse${site.isCode ? "_case" : ""}(${cString(refusal)});`;
  const taker = `void casejudge_take_${site.id}(void *casejudge_0) { ${refuse} }`;
  if (!isCpp) return heading + taker;
  const type = `typedef casejudge::Refused casejudge_site_${site.id};`;
  return `${heading}${type}\n${isOwn ? `extern "C" ${taker}` : ""}`;
}

/** The function that glue/objects.hpp declares. */
function fieldVisitor({ fieldNames }: Definitions): string {
  const visits = fieldNames.map((name) => `casejudge::field_${name}(object, visit, Rank<1>());`);
  return `namespace casejudge {
${fieldNames.map((name) => `CASEJUDGE_FIELD(${name})`).join("\n")}
template <class T, class Visitor> void visitFields(T &object, Visitor &visit) {${visits.join(" ")}}
}`;
}

function tableOf({ sites, dialect }: GlueTerms): string {
  const linkage = dialect.name === "c++" ? 'extern "C" ' : "";
  const takers = sites.map(({ id }) => `casejudge_take_${id}`);
  return `#line 1 "casejudge-table"
${takers.map((taker) => `${linkage}void ${taker}(void *);`).join("\n")}
${linkage}const casejudge_site casejudge_sites[] = {${[...takers, "0"].join(", ")}};`;
}

function glueFor(own: Site[], hasTable: boolean, terms: GlueTerms): string {
  const isCpp = terms.dialect.name === "c++";
  const sites = withEarlier(own);
  // A macro that starts with an underscore is meant for the library's headers.
  const macros = terms.definitions.macros.filter((name) => !name.startsWith("_"));
  const libraryHeaders = new Set(sites.flatMap((site) => site.headers ?? []));
  return [
    // The course's warnings are for the student's code.
    "#pragma GCC system_header",
    ...macros.map((name) => `#pragma push_macro("${name}")\n#undef ${name}`),
    ...[...libraryHeaders].map((name) => `#include <${name}>`),
    isCpp ? STOP_OPTIMISING : "",
    `#include "${isCpp ? "cpp-sites.hpp" : "c-sites.h"}"`,
    isCpp ? fieldVisitor(terms.definitions) : "",
    ...macros.map((name) => `#pragma pop_macro("${name}")`),
    ...sites.map((site) => textOf(site, own.includes(site), terms)),
    hasTable ? tableOf(terms) : "",
    isCpp ? "#pragma GCC pop_options" : "",
    "",
  ].join("\n");
}

/** The submission's files as they are built, and the files that they then include. */
export function joinGlue(
  { files, sitesByUnit }: Hosts,
  terms: GlueTerms,
): { files: SourceFile[]; glue: SourceFile[] } {
  const glue = [...sitesByUnit].map(([unit, own], place) => ({
    unit,
    name: `${GLUE_FOLDER}/sites-${place}.h`,
    text: glueFor(own, place === 0, terms),
  }));
  const joined = files.map((file) =>
    withIncludes(
      file,
      glue.filter(({ unit }) => unit === file.name).map(({ name }) => name),
    ),
  );
  return { files: joined, glue };
}
