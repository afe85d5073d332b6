import { CourseError, collectFaults, type Fault } from "./errors.ts";

/** As Promise.all, but a failure waits for the rest, so that no work outlives its folders. */
export async function allFinished<T>(work: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

/** Does `step` for every item at once, and throws the faults of all together, each fault once. */
export async function mapListingFaults<Item, T>(
  items: Item[],
  step: (item: Item) => Promise<T>,
): Promise<T[]> {
  const attempts = await allFinished(
    items.map(async (item) => {
      const faults: Fault[] = [];
      return { result: await collectFaults(faults, () => step(item)), faults };
    }),
  );
  const faults = attempts.flatMap((attempt) => attempt.faults);
  const distinct = new Map(faults.map((fault) => [JSON.stringify(fault), fault]));
  if (distinct.size > 0) throw new CourseError(...distinct.values());
  return attempts.map(({ result }) => result as T);
}
