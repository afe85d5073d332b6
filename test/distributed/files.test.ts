import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { GradingFiles, PIECE_BYTES } from "../../harness/distributed/workers/files.ts";
import { Link } from "../../harness/distributed/workers/link.ts";
import { queueOf, removeLongDead } from "../../harness/distributed/workers/presence.ts";
import { keys } from "../../harness/distributed/workers/protocol.ts";
import { blobAt } from "../../harness/grading/cache/blobs.ts";
import { withEngine } from "../../harness/grading/engine.ts";
import { Languages } from "../../harness/languages/languages.ts";
import { folderWith } from "../support/files.ts";
import { describeWithRedis, startRedis } from "../support/redis.ts";

async function connect() {
  const { url, client } = await startRedis();
  const link = new Link(url);
  onTestFinished(() => link.end());
  return { link, client, files: new GradingFiles(link, "run") };
}

const inEngine = (body) =>
  withEngine(
    { cacheFolder: folderWith(), privatePaths: [], languages: new Languages() },
    { sandbox: "off" },
    body,
  );

const blobOf = (content) => blobAt(join(folderWith({ file: content }), "file"));

describeWithRedis("what lies in Redis", () => {
  test("a file arrives whole, whatever its size is against a piece's", async () => {
    const { files } = await connect();
    await inEngine(async (engine) => {
      for (const size of [0, 1, PIECE_BYTES, PIECE_BYTES + 1]) {
        const content = randomBytes(size);
        const blob = blobOf(content);
        await files.putFile(blob);
        expect(readFileSync((await files.getFile(blob, engine)).path).equals(content)).toBe(true);
      }
    });
    const data = { text: "é€".repeat(PIECE_BYTES / 2) };
    expect(await files.getData(await files.putData(data))).toEqual(data);
  });

  test("a piece that is changed or gone is never used", async () => {
    const { files, client } = await connect();
    const blob = blobOf("42");
    await client.hset(keys.files("run"), `${blob.hash}:0`, "43");
    await expect(inEngine((engine) => files.getFile(blob, engine))).rejects.toThrow(
      "does not match its hash",
    );
    await expect(files.getData(blob)).rejects.toThrow("does not match its hash");
    await files.remove(blob);
    await expect(inEngine((engine) => files.getFile(blob, engine))).rejects.toThrow(
      "no longer in Redis",
    );
  });

  test("the queue of a worker that is long dead is removed, and a live one's is not", async () => {
    const { link, client } = await connect();
    for (const [name, seenAt] of Object.entries({
      dead: Date.now() - 3_600_000,
      live: Date.now(),
    })) {
      const presence = { name, seenAt, build: "", confined: true, width: 1, toolchains: {} };
      await client.hset(keys.workers, name, JSON.stringify(presence));
      await queueOf(link, name).add("judge", {});
    }
    await removeLongDead(link);
    expect(await client.hkeys(keys.workers)).toEqual(["live"]);
    expect(await client.keys("*dead*")).toEqual([]);
    expect(await client.llen("casejudge:queue:live:wait")).toBe(1);
  });
});
