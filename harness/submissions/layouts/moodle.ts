import { type Layout, mostlyFit } from "./layout.ts";

// The default group has no number.
const pattern = /^(?<who>.+?)(?:_(?<number>\d+))?_assignsubmission_[a-z]+(?:_(?<name>.*))?$/s;

export const moodle: Layout = {
  recognises: (items) => mostlyFit(items, ({ name }) => pattern.test(name)),
  open: () => (item) => {
    const { who, number, name } = pattern.exec(item.name)?.groups ?? {};
    if (!who) return [];
    const student = number ? { id: `${who}_${number}`, name: who, lmsId: number } : { id: who };
    return [{ student, name: name || "." }];
  },
};
