import type { TestEnd } from "../events.ts";

export interface ReportedTest extends Pick<TestEnd, "status" | "message" | "wallMs"> {
  /** With its class or its outer tests. It may repeat. */
  name: string;
}

/** What another runner wrote about its tests. */
export interface Report {
  tests: ReportedTest[];
  /** Why tests may be missing from it. */
  fault?: string | undefined;
}
