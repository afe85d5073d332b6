import type { TestEvent } from "../events.ts";
import { isJUnitXml, parseJUnitXml } from "./junit-xml.ts";
import { parseTap } from "./tap.ts";

/** The values of a parametrised test, as most runners write them: add[1-2] or add(1, 2). */
const PARAMETERS = /(?<=\w)[[(].+[\])]$/s;

/** The reports of a command, each in JUnit XML or TAP, as the events of a runner of ours. */
export function eventsOfReport(texts: string[]): TestEvent[] {
  const reports = texts.map((text) => (isJUnitXml(text) ? parseJUnitXml(text) : parseTap(text)));
  const counts = new Map<string, number>();
  return reports.flatMap(({ tests, fault }): TestEvent[] => [
    ...tests.flatMap(({ name, ...outcome }): TestEvent[] => {
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      const id = JSON.stringify([name, count]);
      const family = PARAMETERS.test(name) ? name.replace(PARAMETERS, "") : undefined;
      return [
        { event: "start", id, name, family },
        { event: "end", id, ...outcome },
      ];
    }),
    ...(fault ? [{ event: "broken" as const, message: fault }] : []),
  ]);
}
