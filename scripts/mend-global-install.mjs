// In `npm install --global <git URL>`, npm's inner installation links its temporary clone into the global folder. The
// package is then unpacked through that link while the clone is being deleted. So put a real folder back.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const { npm_config_global, npm_config_global_prefix = "", npm_package_name = "", _PACOTE_NO_PREPARE_ } = process.env;
const installed = join(npm_config_global_prefix, "lib/node_modules", npm_package_name);

// The inner installation, which sets the last variable, still needs its link.
const isPackingClone =
  npm_config_global === "true" && basename(process.cwd()).startsWith("git-clone") && !_PACOTE_NO_PREPARE_;

if (
  isPackingClone &&
  lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink() &&
  realpathSync(installed) === process.cwd()
) {
  unlinkSync(installed);
  mkdirSync(installed);
}
