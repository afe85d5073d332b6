import { CourseError } from "../../common/errors.ts";
import { suggest } from "../../common/words.ts";
import { blackboard } from "./blackboard.ts";
import { brightspace } from "./brightspace.ts";
import { canvas } from "./canvas.ts";
import { flat } from "./flat.ts";
import { folders } from "./folders.ts";
import { gradescope } from "./gradescope.ts";
import type { Layout } from "./layout.ts";
import { moodle } from "./moodle.ts";
import { single } from "./single.ts";

/** The first that recognises a download is used, so the most telling names come first. */
export const layouts = {
  moodle,
  brightspace,
  blackboard,
  canvas,
  gradescope,
  single,
  flat,
  folders,
} satisfies Record<string, Layout>;

export type LayoutName = keyof typeof layouts;

export const layoutNames = Object.keys(layouts) as LayoutName[];

export function checkLayout(name: string): LayoutName {
  const known = layoutNames.find((layout) => layout === name.toLowerCase());
  if (known) return known;
  throw new CourseError({
    file: "--layout",
    cause: `there is no layout "${name}"`,
    remedy: suggest(name, layoutNames),
  });
}
