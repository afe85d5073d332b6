import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonSchemas } from "../../scripts/schemas.ts";
import { repository } from "../support/cli.ts";

test.each(jsonSchemas())("schemas/%s is what `npm run schemas` writes", (name, schema) => {
  expect(JSON.parse(readFileSync(join(repository, "schemas", name), "utf8"))).toEqual(schema);
});
