import { existsSync, realpathSync } from "node:fs";

export const existingPaths = (paths: string[]): string[] => [
  ...new Set(paths.filter((path) => existsSync(path)).map((path) => realpathSync(path))),
];

// Not the whole of /usr: courses are often checked out under /usr/src or /usr/local/src.
export const SYSTEM_LIBRARIES: string[] = existingPaths([
  "/usr/lib",
  "/usr/lib64",
  "/lib",
  "/lib64",
  "/usr/local/lib",
  "/nix/store",
]);

export const SYSTEM_DATA: string[] = existingPaths([
  "/etc/ld.so.cache",
  "/dev/urandom",
  "/dev/random",
  "/dev/zero",
  "/sys/devices/system/cpu",
]);

/** What compilers and shell scripts need on top. */
export const SYSTEM_TOOLS: string[] = existingPaths(
  ["", "/usr", "/usr/local"].flatMap((prefix) =>
    ["bin", "libexec", "include"].map((name) => `${prefix}/${name}`),
  ),
);
