import fc from "fast-check";
import { expect, test } from "vitest";
import { CourseError } from "../../harness/common/errors.ts";
import { parseAddress } from "../../harness/distributed/workers/address.ts";
import { patienceMs } from "../../harness/distributed/workers/timing.ts";

test.each([
  ["redis://host", "", { host: "host", port: 6379, db: 0, password: undefined }],
  [
    "rediss://user:word@[::1]:7000/3",
    "spare",
    { host: "::1", db: 3, username: "user", password: "word", tls: {} },
  ],
  ["rediss://host", "", { tls: { servername: "host" } }],
  ["redis://word@host", "", { username: undefined, password: "word" }],
  ["redis://user@host/", "spare", { username: "user", password: "spare" }],
  ["redis://:100%@host", "", { password: "100%" }],
])("%s is understood", (text, spare, options) => {
  expect(parseAddress(text, spare).options).toMatchObject(options);
});

test.each([
  "",
  "host:6379",
  "http://host",
  "redis://",
  "redis://host:99999",
  "redis://host/db",
  "redis://host?a=b",
])("%j is refused", (text) => expect(() => parseAddress(text)).toThrow("this is not a Redis URL"));

test("any password is read when it is encoded, and is never shown when it is not", () => {
  const noise = fc.string({ unit: fc.constantFrom(..."a1/?#@:%[] é") });
  const shownFor = (text) => {
    try {
      return parseAddress(text).shown;
    } catch (error) {
      expect(error).toBeInstanceOf(CourseError);
      return error.message;
    }
  };
  fc.assert(
    fc.property(noise, noise, fc.constantFrom("", ":", "user:"), (before, after, user) => {
      const password = `${before}s3cret${after}`;
      expect(
        parseAddress(`redis://${user}${encodeURIComponent(password)}@host`, "").options.password,
      ).toBe(password);
      expect(shownFor(`redis://${user}${password}@host`)).not.toContain("s3cret");
    }),
  );
});

test("the wait is a number of seconds", () => {
  expect([patienceMs(""), patienceMs("2.5")]).toEqual([30_000, 2500]);
  for (const text of ["0", "soon", "Infinity"])
    expect(() => patienceMs(text)).toThrow("CASEJUDGE_REDIS_WAIT");
});
