/** Well above what classes bring. Clutter, such as node_modules, counts only towards `entries`. */
export const intakeLimits = {
  /** In one zip. */
  entries: 500_000,
  /** Unpacked from one download. */
  downloadMiB: 8192,
  studentMiB: 512,
  studentFiles: 10_000,
  /** Of CPU time, for matching one student's files to the problems. Milliseconds are usual. */
  matchingSeconds: 30,
  /** Zips inside one another, below the download itself. */
  zipDepth: 3,
};
