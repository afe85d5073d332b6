import fc from "fast-check";
import { afterAll } from "vitest";
import { removeMadeFolders } from "./files.ts";

fc.configureGlobal({ seed: 20_260_101, numRuns: 200 });
afterAll(removeMadeFolders);
