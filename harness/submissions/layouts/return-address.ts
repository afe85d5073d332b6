import type { ReturnAddress } from "../../record/marks.ts";

/** `number` is a participant's, or in a group assignment the group's. */
export const moodleAddress = (who: string, number: string): ReturnAddress => ({
  system: "moodle",
  prefix: `${who}_${number}`,
});

/**
 * Canvas finds a submission by the numbers of its user and of one attachment. Every number in the
 * file's name is kept, since only Canvas knows which of them belong to a group's name.
 */
export function canvasAddress(fileName: string): ReturnAddress {
  const parts = fileName.split("_");
  const lastNumber = parts.findLastIndex((part) => /^\d+$/.test(part));
  return { system: "canvas", prefix: parts.slice(0, lastNumber + 1).join("_") };
}
