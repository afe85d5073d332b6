import type { Matching } from "../matching.ts";
import type { Identity, Item, WrittenTime } from "../types.ts";

/** Whose a file or folder at the top of a download is. */
export interface Claim {
  student: Identity;
  /** What the student called it: "." for a folder that the system made, none for a receipt. */
  name?: string;
  late?: boolean;
  upload?: number;
  /** Only the student's last attempt, in natural order, is graded. */
  attempt?: string;
  /** The attempt is known by a date that cannot be read for certain. */
  isOrderInDoubt?: boolean;
  submitted?: WrittenTime;
  /** Set where several students handed in this attempt together. */
  group?: string;
}

export interface LayoutContext extends Matching {
  /** The student that the user asked for. */
  student: string | undefined;
  /** The name of the download itself. */
  title: string;
  encoding: string | undefined;
}

/** No claim means that the item is nobody's; several, that it is a group's. */
export type Claimer = (item: Item) => Claim[];

export interface Layout {
  recognises(items: Item[], context: LayoutContext): boolean;
  open(items: Item[], context: LayoutContext): Claimer | Promise<Claimer>;
  /** Students add a file in an attempt of its own, so each problem has its own last attempt. */
  attemptsAddUp?: boolean;
}

/** Whether at least half of the items fit: an instructor's own files may lie among them. */
export function mostlyFit(items: Item[], fits: (item: Item) => boolean): boolean {
  const fitting = items.filter(fits).length;
  const papers = items.filter(
    (item) => !fits(item) && /\.(csv|xlsx?|html?|md|txt|ya?ml|pdf)$/i.test(item.name),
  );
  return fitting > 0 && 2 * fitting >= items.length - papers.length;
}
