/** Well above what classes bring. What tools leave behind, such as node_modules, counts only towards `entries`. */
export const intakeLimits = {
  /** In one zip. */
  entries: 500_000,
  /** Unpacked from one download. */
  downloadMiB: 8192,
  studentMiB: 512,
  studentFiles: 10_000,
  /** For matching one student's files to the problems, which takes milliseconds as a rule. */
  matchingSeconds: 30,
  /** Zips inside one another, below the download itself. */
  zipDepth: 3,
};
