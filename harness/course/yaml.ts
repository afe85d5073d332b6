import { readFileSync } from "node:fs";
import { parseDocument, type SchemaOptions } from "yaml";
import { z } from "zod";
import { CourseError, codeOf, type Fault, messageOf } from "../common/errors.ts";
import { shownPath, statIfPresent } from "../common/files.ts";
import { decodeText, doubtAbout, withLineFeeds } from "../common/text/decode.ts";
import { looksBinary } from "../common/text/not-text.ts";
import { MIB } from "../common/units.ts";
import { suggest } from "../common/words.ts";

const LARGEST_MIB = 4;

/** The known keys go into the issue's message, where `faultsOf` finds the nearest. */
export const strictMap = <Shape extends z.ZodRawShape>(
  shape: Shape,
  ifNoMap?: string,
): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: ({ code }) => (code === "unrecognized_keys" ? Object.keys(shape).join(" ") : ifNoMap),
  });

const KINDS: Record<string, string> = {
  object: "keys with values (key: value, with a space after the colon)",
  record: "keys with values (key: value, with a space after the colon)",
  array: "a list, such as [a, b]",
  string: "text",
  number: "a number",
  boolean: "true or false",
};

function faultsOf(issue: z.core.$ZodIssue, file: string): Fault[] {
  const place = z.core.toDotPath(issue.path);
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({
      file,
      cause: `unknown key "${key}"${place && ` in ${place}`}`,
      remedy: suggest(key, issue.message.split(" ")),
    }));
  }
  if (issue.code === "invalid_union") {
    // The alternative that has the right type tells most.
    const [near, ...others] = issue.errors.filter((issues) =>
      issues.every((each) => each.path.length > 0 || each.code === "unrecognized_keys"),
    );
    if (near && others.length === 0)
      return near.flatMap((each) =>
        faultsOf({ ...each, path: [...issue.path, ...each.path] }, file),
      );
  }
  const shown = JSON.stringify(issue.input)?.slice(0, 60);
  const cause = `${place || "the file"} ${shown === undefined ? "is missing" : `cannot be ${shown}`}`;
  if (issue.code === "invalid_value")
    return [{ file, cause, remedy: suggest(String(issue.input), issue.values.map(String)) }];
  const kind =
    issue.code === "invalid_type" &&
    issue.message.startsWith("Invalid input") &&
    KINDS[issue.expected];
  return [{ file, cause, remedy: kind ? `Give ${kind}.` : issue.message }];
}

/** Throws a CourseError with every way in which `data`, read from `path`, departs from the schema. */
export function checkShape<T>(path: string, data: unknown, schema: z.ZodType<T>): T {
  const parsed = schema.safeParse(data, { reportInput: true });
  if (parsed.success) return parsed.data;
  throw new CourseError(
    ...parsed.error.issues.flatMap((issue) => faultsOf(issue, shownPath(path))),
  );
}

/** A YAML file's data, however it was saved. An empty file is an empty map, and a key with no value is left out. */
export function readYamlData(
  path: string,
  options: SchemaOptions & {
    rewrite?: (text: string) => string;
    encoding?: string | undefined;
    warnings?: string[];
  } = {},
): unknown {
  const file = shownPath(path);
  const refuse = (cause: string, remedy: string): CourseError =>
    new CourseError({ file, cause, remedy });
  if ((statIfPresent(path)?.size ?? 0) > LARGEST_MIB * MIB)
    throw refuse(`is over ${LARGEST_MIB} MiB`, "Make it smaller.");
  const { rewrite, encoding, warnings, ...schemaOptions } = options;
  let text: string;
  try {
    const decoded = decodeText(readFileSync(path), encoding);
    const doubt = doubtAbout(file, decoded, encoding);
    if (doubt) warnings?.push(doubt);
    // Text pasted from a page or a word processor brings no-break spaces.
    text = withLineFeeds(decoded.text).replaceAll("\u00a0", " ");
  } catch (error) {
    throw refuse(
      `cannot be read (${codeOf(error) ?? messageOf(error)})`,
      "Check that the file exists and may be read.",
    );
  }
  if (looksBinary(text)) throw refuse("is not a text file", "Save it as plain text.");
  const document = parseDocument(rewrite?.(text) ?? text, { merge: true, ...schemaOptions });
  const [error] = document.errors;
  if (error) {
    const cause = `is not valid YAML: ${error.message.split("\n")[0]?.replace(/:$/, "")}`;
    throw refuse(
      cause,
      error.code === "TAB_AS_INDENT"
        ? "Indent with spaces, not tabs."
        : "Check that line's indentation, quotes and brackets.",
    );
  }
  try {
    return document.toJS({ reviver: (_key: unknown, value: unknown) => value ?? undefined }) ?? {};
  } catch (error) {
    throw refuse(
      `is not valid YAML: ${messageOf(error)}`,
      "Put quotes around a value that starts with * or &.",
    );
  }
}
