import { memoised } from "../../common/memo.ts";

/** Each knows the abbreviations of its own part of the world. */
const LOCALES = ["en-US", "en-CA", "en-GB", "en-IE", "en-AU", "en-IN", "en-SG", "en-ZA", "ja"];
/** EDT, and ET. */
const STYLES = ["short", "shortGeneric"] as const;

const formatsByZone = new Map<string, Intl.DateTimeFormat[]>();

/** Whether a zone goes by this abbreviation at this instant. */
export function isZoneCalled(name: string, timeZone: string, instant: number): boolean {
  const formats = memoised(formatsByZone, timeZone, () =>
    LOCALES.flatMap((locale) =>
      STYLES.map((timeZoneName) => new Intl.DateTimeFormat(locale, { timeZone, timeZoneName })),
    ),
  );
  return formats.some((format) =>
    format.formatToParts(instant).some(({ value }) => value === name),
  );
}
