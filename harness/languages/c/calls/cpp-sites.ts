// Writes the sites of a C++ submission: see glue/cpp-sites.hpp.
import { headersFor, lettersOf } from "./cpp-types.ts";
import type { Operand, ScriptWriter, Site } from "./script.ts";
import { describeOperands } from "./supply.ts";

export const ARGUMENTS = "casejudge_a...";

export interface CppCall extends Pick<Site, "files" | "prototypes"> {
  /** It may use ARGUMENTS and, with a `target`, CASEJUDGE_SELF. */
  expression: string;
  target?: Operand;
  operands: Operand[];
  subject: string;
  /** For a refusal. By default, what the operands are. */
  given?: string;
  isOverloaded?: boolean;
  isImplied?: boolean;
}

export const resultTypeOf = ({ id }: Site): string => `casejudge_site_${id}::Result`;

/** What the runtime calls. It is written once, though other units may need the site's type. */
export const takerOf = ({ id }: Site): string =>
  `extern "C" void casejudge_take_${id}(void *casejudge_request) ` +
  `{ casejudge_site_${id}::run(static_cast<casejudge_call *>(casejudge_request)); }`;

function argumentType(operand: Operand, place: number, isOverloaded: boolean): string {
  const { site, shape, isMoved } = operand;
  if (site) return `casejudge::Earlier<${place}, ${resultTypeOf(site)}>`;
  const letters = shape ? lettersOf(shape, isOverloaded) : "";
  return `casejudge::${isMoved ? "Moved" : "Literal"}<${place}, casejudge::shapeOf("${letters}")>`;
}

export function callSite(writer: ScriptWriter, call: CppCall): Operand {
  const { expression, target, subject, isOverloaded = false } = call;
  const operands = [...(target ? [target] : []), ...call.operands];
  const earlier = operands.flatMap(({ site }) => site ?? []);
  const files = [...call.files, ...earlier.flatMap((site) => site.files)];
  const types = operands.map((operand, place) => argumentType(operand, place, isOverloaded));
  const macro = target ? "CASEJUDGE_METHOD" : "CASEJUDGE_FUNCTION";
  const needs = { files, earlier, prototypes: call.prototypes, headers: headersFor(expression) };
  const site = writer.sites.siteFor(needs, (id) => {
    const callee = `casejudge_callee_${id}`;
    return `namespace { ${macro}(${callee}, ${expression}); }
typedef casejudge::Site<${[callee, ...types].join(", ")}> casejudge_site_${id};`;
  });
  const given = call.given ?? describeOperands(call.operands);
  return writer.call(site, operands, subject, given, call.isImplied);
}

/** Writing a value takes code for its type, so only a result that is checked gets any. */
export function shownBySite(writer: ScriptWriter, operand: Operand): Operand {
  const { site: earlier, subject = "" } = operand;
  if (!earlier) return operand;
  const site = writer.sites.siteFor(
    { files: earlier.files, earlier: [earlier] },
    (id) => `typedef casejudge::Shown<${resultTypeOf(earlier)}> casejudge_site_${id};`,
  );
  return writer.call(site, [operand], subject);
}
