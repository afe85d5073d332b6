import { readSureDate } from "../../common/dates/read-date.ts";
import { groupBy } from "../../common/lists.ts";
import { naturally } from "../../common/order.ts";
import type { Identity, Item } from "../types.ts";
import { type Claim, type Layout, mostlyFit } from "./layout.ts";

// 101-7001 - Student One - Sep 24, 2024 926 PM is a folder, or is followed by " - sum.py".
const withinPart = "(?:(?!- ).)";
const pattern = new RegExp(
  String.raw`^(?<user>\d+)-\d+ - (?<who>.+?) ?- ` +
    String.raw`(?<time>${withinPart}{0,30}20\d\d${withinPart}{0,20}\d\d${withinPart}{0,8}?)` +
    String.raw`(?<copy> ?\(\d+\))?(?: - (?<name>.+)|\.zip)?$`,
  "s",
);

/** A file's name cannot hold the colon of 9:26. */
const withColon = (time: string): string =>
  time.replace(/(?<=20\d\d.*\s)(\d\d?)[_ ]?(\d\d)(?=\D*$)/, "$1:$2");

/** A username, a student number or a group may stand before the name. */
function identityOf(who: string, user: string): Identity {
  const [, before = "", name = who] = /^(.+ -|\S*\d\S*) (\D+)$/.exec(who) ?? [];
  const otherId = before.replace(/ -$/, "");
  const isId = /^\S*\d\S*$/.test(otherId);
  return { id: `${name}_${user}`, name, lmsId: user, ...(isId && { otherIds: [otherId] }) };
}

function claimOf(item: Item): (Claim & { attempt: string }) | undefined {
  const {
    user,
    who = "",
    time = "",
    copy = "",
    name = ".",
  } = pattern.exec(item.name)?.groups ?? {};
  if (!user) return undefined;
  const text = withColon(time);
  const sure = readSureDate(text);
  const sortable = sure && new Date(sure.clockMs).toISOString().replace(/T(.{5}).*/, " $1");
  return {
    student: identityOf(who, user),
    name,
    attempt: `${sortable ?? text}${copy}`,
    isOrderInDoubt: !sure,
    submitted: { text, source: "the download" },
  };
}

/** D2L Brightspace. */
export const brightspace: Layout = {
  recognises: (items) => mostlyFit(items, ({ name }) => pattern.test(name)),
  attemptsAddUp: true,
  open(items) {
    const claims = items.flatMap((item) => claimOf(item) ?? []);
    claims.sort((a, b) => naturally(a.attempt, b.attempt));
    const claimsByNumber = groupBy(claims, ({ student }) => student.lmsId);
    return (item) => {
      const claim = claimOf(item);
      // A group's attempts have one number, and the name of whoever handed each in.
      const last = claim && claimsByNumber.get(claim.student.lmsId)?.at(-1);
      return last ? [{ ...claim, student: last.student }] : [];
    };
  },
};
