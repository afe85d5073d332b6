import fc from "fast-check";
import { expect, test } from "vitest";
import { distinctReadings, readDate } from "../../harness/common/dates/read-date.ts";

const shown = (text) =>
  distinctReadings(readDate(text)).map(({ clockMs, unitMs, offsetMinutes }) => {
    const [day, time] = new Date(clockMs).toISOString().split("T");
    const offset = offsetMinutes === undefined ? "" : ` ${offsetMinutes}`;
    return unitMs > 60_000 ? day : `${day} ${time.slice(0, 5)}${offset}`;
  });

test.each([
  "2026-10-05 23:59",
  "2026-10-05T23:59:30.250",
  "20261005T2359",
  "2026/10/5 11:59 PM",
  "46300.99930555556",
  "46300,99931",
  "Oct 5, 2026 11:59\u202fPM",
  "October 5th, 2026 at 11:59p.m.",
  "5-Oct-2026 23:59",
  "11:59 pm, 5 Oct 2026",
  "Monday, 5 October 2026, 11:59 PM",
  "Monday, 5 October 2026, 23:59 PM",
  "Montag, 5. Oktober 2026, 23:59",
  "lundi 5 octobre 2026, 23h59",
  "lunes, 5 de octubre de 2026, 23:59",
  "segunda-feira, 5 de outubro de 2026 às 23:59",
  "maanantai, 5. lokakuuta 2026, 23.59",
  "poniedziałek, 5 października 2026, 23:59",
  "понедельник, 5 октября 2026, 23:59",
  "5 Ekim 2026, Pazartesi, 23:59",
  "2026年 10月 5日(月曜日) 23:59",
  "2026年10月5日 星期一 下午11:59",
  "2026년 10월 5일 월요일 오후 11:59",
  "Mon 05/10/2026 23:59",
  "２０２６－１０－０５　２３：５９",
])("%j is one minute before midnight", (text) => {
  expect(shown(text)).toEqual(["2026-10-05 23:59"]);
});

test.each([
  ["2026-10-05 12:05 AM", ["2026-10-05 00:05"]],
  ["2026-10-05 12:05 PM", ["2026-10-05 12:05"]],
  ["2026-10-05 24:00", ["2026-10-06 00:00"]],
  ["5 Oct 2026 5pm", ["2026-10-05 17:00"]],
  ["2026-10-05 23:59:00.000000000 -07:00", ["2026-10-05 23:59 -420"]],
  ["2026-10-05T23:59:00Z", ["2026-10-05 23:59 0"]],
  ["2026/10/05 11:59:00 PM GMT+5:30", ["2026-10-05 23:59 330"]],
  ["1791244740", ["2026-10-05 23:59 0"]],
  ["2026-10-05", ["2026-10-05"]],
  ["46300", ["2026-10-05"]],
  ["mar., 3 mar. 2026, 9:00", ["2026-03-03 09:00"]],
  ["25.10.2026 9.30", ["2026-10-25 09:30"]],
  ["03/04/2026", ["2026-04-03", "2026-03-04"]],
  ["03/04/26", ["2026-04-03", "2026-03-04", "2003-04-26"]],
  ["5 listopada 2026", ["2026-10-05", "2026-11-05"]],
])("%j can mean %j", (text, meanings) => {
  expect(shown(text)).toEqual(meanings);
});

test.each([
  ...["", "yes", "03/04", "5 Oct 23:59", "59:00.0", "2026-02-30", "2026-10-05 25:00"],
  ...["2026-10-05 11:59p", "2026-10-05 12:30a", "2026-10-05 11:59 CH"],
  ...["2026-10-05 13:00 AM", "2026-10-05 23:59+25:00", "2026-10-05 2359"],
  ...["2026-10-05 10:00 2026-10-06 10:00", "May or June 5, 2026", "########"],
])("%j is not read", (text) => {
  expect(readDate(text)).toEqual([]);
});

test("however a locale writes a time, it is read as that time or not at all", () => {
  const locales = "en-US en-GB en-CA de fr fr-CA es es-MX pt nl sv fi pl cs ru tr ja ko zh-TW ar";
  const property = fc.property(
    fc.integer({ min: Date.UTC(2020, 0) / 60_000, max: Date.UTC(2040, 0) / 60_000 }),
    fc.constantFrom(...locales.split(" ")),
    fc.constantFrom("full", "long", "medium", "short"),
    (minutes, locale, dateStyle) => {
      const clockMs = minutes * 60_000;
      const style = { dateStyle, timeStyle: "short", timeZone: "UTC" };
      const text = new Date(clockMs).toLocaleString(locale, style);
      const times = readDate(text).map((reading) => reading.clockMs);
      if (times.length > 0 || locale.startsWith("en")) expect(times, text).toContain(clockMs);
    },
  );
  fc.assert(property, { numRuns: 1000 });
});
