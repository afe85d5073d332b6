#!/usr/bin/env node
import { Command } from "commander";
import { version } from "../common/package.ts";

await new Command("casejudge").version(version).parseAsync();
