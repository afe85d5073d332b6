#!/usr/bin/env node
import { existsSync } from "node:fs";

const built = new URL("../dist/cli.js", import.meta.url);
await import(
  existsSync(built) ? built.href : await (await import("./build-on-first-use.js")).buildOnFirstUse()
);
