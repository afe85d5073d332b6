import type { ReturnAddress } from "../../../record/marks.ts";

interface System {
  /** What the instructor chooses there. */
  action: string;
  fileName(prefix: string): string;
  /** Comes before the page. */
  preface: string;
}

/** Even of four bytes each, they leave the name within the 255 that a file's may have. */
const NAME_CHARACTERS = 45;

/**
 * Moodle's importer (mod/assign/feedback/file/importziplib.php) splits a name at its underscores
 * into anything, the number, a plugin's type and name, and the file's own name. It passes over a
 * name that starts with a dot or a tilde. Every version takes this form, which has no folder.
 */
function moodleFileName(prefix: string): string {
  const numberAt = prefix.lastIndexOf("_");
  const who = prefix
    .slice(0, numberAt)
    .replace(/[_/\\:*?"<>|\p{C}]/gu, " ")
    .replace(/^[\s.~]+/, "");
  const shortWho = [...who].slice(0, NAME_CHARACTERS).join("").trim() || "Participant";
  return `${shortWho}${prefix.slice(numberAt)}_assignsubmission_file_feedback.html`;
}

export const systems: Record<ReturnAddress["system"], System> = {
  moodle: {
    action: `Moodle's "Upload multiple feedback files in a zip"`,
    fileName: moodleFileName,
    preface: "",
  },
  // Canvas (infer_comment_context_from_filename) takes the first two numbers for a user and an
  // attachment, and gives the file that attachment's name, such as sum.py.
  canvas: {
    action: `Canvas's "Re-Upload Submissions"`,
    fileName: (prefix) => `${prefix.replace(/[/\\:\p{C}]/gu, "")}_feedback.html`,
    preface:
      "<!--\n" +
      "This is your feedback. It is a web page, which Canvas has named after your own file.\n" +
      "Rename it to feedback.html, and open it in a browser.\n" +
      "-->\n",
  },
};
