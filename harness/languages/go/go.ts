import { mkdirSync } from "node:fs";
import { join, posix } from "node:path";
import { existingPaths } from "../../sandbox/system-paths.ts";
import { withScratchFolder } from "../build-folder.ts";
import {
  type BuildJob,
  CompileError,
  type Language,
  MissingToolchain,
  type Toolchain,
} from "../language.ts";
import { speedUpsByOptions } from "../speed-up.ts";
import { isNative } from "../startable.ts";
import { askTool, requireCommand } from "../tools.ts";
import { writeSource } from "../write-source.ts";
import { buildTargets, moduleOf, unmetNeedsOf, usableManifest } from "./module.ts";
import { linkCache, standardLibraryCache } from "./standard-library.ts";

const REMEDY = "Install Go (on Debian or Ubuntu: apt install golang-go)";
const PROGRAM = "program.bin";
const OLDEST_MINOR_VERSION = 18;

/** Nothing is fetched, and no setting of the user's or C compiler takes part. */
const OFFLINE = {
  GOPROXY: "off",
  GOTOOLCHAIN: "local",
  GOENV: "off",
  GOWORK: "off",
  GOFLAGS: "-buildvcs=false",
  CGO_ENABLED: "0",
};
/** `go build -C` came only with Go 1.20. */
const IN_FOLDER = ["/bin/sh", "-c", 'cd "$0" && exec "$@"'];

async function locate(): Promise<Toolchain> {
  const answer = await askTool(
    requireCommand(["go"], REMEDY),
    ["env", "GOROOT", "GOVERSION"],
    REMEDY,
    { cwd: "/", env: { GOTOOLCHAIN: "local" } },
  );
  const [root = "", version = ""] = answer.trim().split("\n").slice(-2);
  const minorVersion = Number(version.match(/go1\.(\d+)/)?.[1]);
  if (!(minorVersion >= OLDEST_MINOR_VERSION))
    throw new MissingToolchain(`Go 1.${OLDEST_MINOR_VERSION} or later is needed. ${REMEDY}.`);
  const go = join(root, "bin/go");
  const env = { ...OFFLINE, GOROOT: root };
  const sharedCacheFor = speedUpsByOptions((options) => standardLibraryCache(go, env, options));

  async function build({ source, dataFiles, folder, flags, compile }: BuildJob): Promise<string> {
    const module = moduleOf(source, dataFiles);
    const manifest = usableManifest(module, minorVersion);
    writeSource(folder, [{ name: posix.join(module.root, "go.mod"), text: manifest }]);
    // Without -trimpath the program would differ with the folder that it is built in.
    const options = ["-trimpath", ...flags];
    const sharedCache = await sharedCacheFor(options).whenReady();
    const output = await withScratchFolder(folder, (scratch) => {
      const [cache, temporary] = [join(scratch, "cache"), join(scratch, "tmp")];
      if (sharedCache) linkCache(sharedCache, cache);
      mkdirSync(temporary);
      // Without debugging tables, linking is faster. A panic still names its lines.
      const command = [go, "build", "-ldflags=-w", ...options, "-o", join(folder, PROGRAM)];
      return compile({
        argv: [...IN_FOLDER, `./${module.root}`, ...command, ...buildTargets(source, module)],
        env: { ...env, GOCACHE: cache, HOME: scratch, TMPDIR: temporary, GOMAXPROCS: "2" },
        access: sharedCache ? [sharedCache] : [],
        mayFork: true,
      });
    });
    if (isNative(join(folder, PROGRAM))) return PROGRAM;
    throw new CompileError("A program must be in `package main`, and have a `func main`.", output);
  }

  return {
    version,
    // Debian keeps the parts of the installation elsewhere, behind links.
    access: existingPaths(["", "src", "pkg", "pkg/include"].map((part) => join(root, part))),
    unmetNeeds: (source, dataFiles) => unmetNeedsOf(moduleOf(source, dataFiles), minorVersion),
    build,
    start: ({ folder, entry }, memoryLimitKiB) => ({
      argv: [`${folder}/${entry}`],
      env: {
        // Garbage is collected before it reaches the limit.
        GOMEMLIMIT: `${memoryLimitKiB}KiB`,
        // Or the collector's CPU time would grow with the machine's number of cores.
        GOMAXPROCS: "1",
      },
      access: [],
    }),
  };
}

export const go: Language = {
  id: "go",
  name: "Go",
  endings: [".go"],
  memoryAllowanceKiB: 16 * 1024,
  soundProgram: 'package main\n\nimport "fmt"\n\nfunc main() { fmt.Println() }\n',
  outOfMemory: /^fatal error: .*(out of memory|cannot allocate memory)/m,
  exception: /^((?:panic|fatal error): .*)/gm,
  locate,
};
