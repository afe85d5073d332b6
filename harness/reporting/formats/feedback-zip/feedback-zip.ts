import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { GradeRecord } from "../../../record/schema.ts";
import type { BinaryReportFile, Format } from "../format.ts";
import { readAsset } from "../html/assets.ts";
import { feedbackPage } from "../html/feedback-page.tsx";
import { type Delivery, deliveriesOf, standingOf } from "./deliveries.ts";
import { systems } from "./systems.ts";

const place = "feedback.zip";

async function zipOf(record: GradeRecord, deliveries: Delivery[]): Promise<Buffer> {
  const { default: yazl } = await import("yazl");
  const styles = readAsset("feedback.css");
  const zip = new yazl.ZipFile();
  const failure = new Promise<never>((_, reject) => zip.on("error", reject));

  function* pageOf(delivery: Delivery): Generator<string> {
    const standing = standingOf(record, delivery);
    yield systems[delivery.address.system].preface;
    if (standing) yield* feedbackPage(record, standing, styles);
  }

  for (const delivery of deliveries) {
    const { system, prefix } = delivery.address;
    // Each page is drawn only when its turn comes, so that a large class is never in memory.
    zip.addReadStreamLazy(systems[system].fileName(prefix), (give) => {
      const page = Readable.from(pageOf(delivery), { objectMode: false });
      page.on("error", (error) => zip.emit("error", error));
      give(null, page);
    });
  }
  zip.end();
  return Promise.race([buffer(zip.outputStream), failure]);
}

async function files(record: GradeRecord): Promise<BinaryReportFile[]> {
  const { deliveries } = deliveriesOf(record);
  return deliveries.length > 0 ? [{ path: place, bytes: await zipOf(record, deliveries) }] : [];
}

/** What to choose in the learning system, if the record makes a zip. */
export function uploadAction({ shard, students }: GradeRecord): string | undefined {
  const address = students.find(({ returnAddress }) => returnAddress)?.returnAddress;
  return address && !shard ? systems[address.system].action : undefined;
}

/** The students' pages, named so that the learning system of the download takes them back. */
export const feedbackZip: Format = {
  place,
  files,
  warnings: (record) => deliveriesOf(record).remarks.map((remark) => `${place}: ${remark}`),
};
