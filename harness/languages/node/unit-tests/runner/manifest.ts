/** For each title in the tests' source, its fixed parts. Values go between them. */
export type Titles = string[][];

/** What a build tells its runner. Paths start from the build folder. */
export interface Manifest {
  /** `name` is the instructor's, and `path` is what to load. */
  tests: { name: string; path: string }[];
  /** The files that were compiled beforehand. Each result is named by its index here. */
  compiled: string[];
  titles: Titles;
}
