export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export interface TimeOfDay {
  sinceMidnightMs: number;
  /** The smallest unit that was written: a second, a minute or, with no time at all, a day. */
  unitMs: number;
  /** From UTC, if it was written. */
  offsetMinutes?: number;
  /** Such as EDT, if it was written. It gives no offset, since several zones share a name. */
  zoneName?: string;
}

const AFTERNOON = String.raw`p\.? ?m\.?|下午|晚上|午後|오후`;
const MORNING = String.raw`a\.? ?m\.?|上午|凌晨|午前|오전`;
const halfOfDay = `(?:(?<pm>${AFTERNOON})|(?<am>${MORNING}))`;
const halfBefore = new RegExp(String.raw`(?<!\p{L})${halfOfDay} ?$`, "u");
const halfAfter = new RegExp(String.raw`^ ?${halfOfDay}(?!\p{L})`, "u");
const offsetAfter =
  /^ ?(?:(?:utc|gmt)? ?(?<sign>[-+])(?<hours>\d\d?):?(?<minutes>\d\d)?|z|utc|gmt)$/;
const zoneNameAfter = /^ ?\(?(?<name>[a-z]{1,4}t|msk|aoe)\)?(?= \d{4}$|$)/;
// Any other word after the time may change it, and must not pass for a part of the date: PT is
// also a weekday in Polish, and the p of 11:59p in Hungarian.
const oClock = /(?<!\p{L})(uhr|uur|h|hr?s|ч)(?!\p{L})/u;

const clockForms = [
  // 23:59, 23:59:30.5, 23h59
  /(?<![\d:])(?<hour>\d\d?)(?::| ?h ?)(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,]\d+)?)?(?![\d:])/,
  // 23.59, after a date
  /(?<=\d{4}.* )(?<hour>\d\d?)\.(?<minute>\d\d)(?:\.(?<second>\d\d))?(?=\D*$)/,
  // 11pm
  /(?<= )(?<hour>\d\d?)(?= ?[ap]\.? ?m\b)/,
];

const NOON = 12;
const LAST_MINUTE = 59;
const LARGEST_OFFSET_HOURS = 14;

/** Some of Moodle's languages write 23:59 PM. NaN for 13:00 AM. */
function hourOf24(hour: number, { am, pm }: Record<string, string | undefined>): number {
  if (pm) return hour < NOON ? hour + NOON : hour;
  if (am) return hour <= NOON ? hour % NOON : Number.NaN;
  return hour;
}

function offsetOf({ sign, hours = "0", minutes = "0" }: Record<string, string>): number {
  if (Number(hours) > LARGEST_OFFSET_HOURS || Number(minutes) > LAST_MINUTE) return Number.NaN;
  const ms = Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS;
  return (sign === "-" ? -ms : ms) / MINUTE_MS;
}

/** Takes the time out of a date in lower case. Undefined if the time is not understood. */
export function splitOffTime(text: string): { date: string; time: TimeOfDay } | undefined {
  const clock = clockForms.map((form) => form.exec(text)).find(Boolean);
  if (!clock) return { date: text, time: { sinceMidnightMs: 0, unitMs: DAY_MS } };
  const { hour, minute = "0", second } = clock.groups ?? {};
  const before = text.slice(0, clock.index);
  const after = text.slice(clock.index + clock[0].length);
  const half = (halfAfter.exec(after) ?? halfBefore.exec(before))?.groups ?? {};
  const rest = after.replace(halfAfter, "");
  const offset = offsetAfter.exec(rest)?.groups;
  const followsDate = /\d/.test(before);
  const zoneName = followsDate && !offset ? zoneNameAfter.exec(rest) : undefined;
  const time: TimeOfDay = {
    sinceMidnightMs:
      hourOf24(Number(hour), half) * HOUR_MS +
      Number(minute) * MINUTE_MS +
      Number(second ?? 0) * SECOND_MS,
    unitMs: second === undefined ? MINUTE_MS : SECOND_MS,
    ...(offset && { offsetMinutes: offsetOf(offset) }),
    ...(zoneName && { zoneName: zoneName.groups?.name?.toUpperCase() }),
  };
  const isOnClock =
    time.sinceMidnightMs <= DAY_MS &&
    Math.max(Number(minute), Number(second ?? 0)) <= LAST_MINUTE &&
    !Number.isNaN(time.offsetMinutes);
  if (!isOnClock) return undefined;
  const afterZone = offset ? "" : rest.slice(zoneName?.[0].length);
  if (followsDate && /\p{L}/u.test(afterZone.replace(oClock, ""))) return undefined;
  return { date: `${before.replace(halfBefore, "")} ${afterZone}`, time };
}
