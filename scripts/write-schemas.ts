import { writeFileSync } from "node:fs";
import { packagePath } from "../harness/common/package.ts";
import { jsonSchemas } from "./schemas.ts";

for (const [name, schema] of jsonSchemas())
  writeFileSync(packagePath("schemas", name), `${JSON.stringify(schema, undefined, 2)}\n`);
