import { type Layout, mostlyFit } from "./layout.ts";
import { moodleAddress } from "./return-address.ts";

// The default group has no number.
const pattern = /^(?<who>.+?)(?:_(?<number>\d+))?_assignsubmission_[a-z]+(?:_(?<name>.*))?$/s;

export const moodle: Layout = {
  recognises: (items) => mostlyFit(items, ({ name }) => pattern.test(name)),
  open: () => (item) => {
    const { who, number, name } = pattern.exec(item.name)?.groups ?? {};
    if (!who) return [];
    const student = number
      ? {
          id: `${who}_${number}`,
          name: who,
          lmsId: number,
          returnAddress: moodleAddress(who, number),
        }
      : { id: who };
    return [{ student, name: name || "." }];
  },
};
