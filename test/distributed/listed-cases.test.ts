import { expect, test } from "vitest";
import { grade } from "../support/cli.ts";
import { copier, copyCourse } from "../support/file-course.ts";
import { describeWithRedis, startRedis } from "../support/redis.ts";
import { gradesOf, startWorker } from "./support.ts";

describeWithRedis("cases.yaml on a worker", () => {
  test("files, expectations and data files travel, and give the grades of a local run", async () => {
    const { url } = await startRedis();
    await startWorker(url);
    const course = copyCourse(
      { data: copier('if (!fopen("mine.txt", "r")) abort();'), wrong: copier('target = "x";') },
      { "submissions/data/mine.txt": "needed\n" },
    );
    const remote = await grade(course, ["--redis", url]);
    expect(remote.record.results).toMatchObject([
      { score: 100, worker: expect.any(String) },
      { score: 40, worker: expect.any(String) },
    ]);
    expect(gradesOf(remote.record)).toEqual(gradesOf((await grade(course)).record));
  });
});
