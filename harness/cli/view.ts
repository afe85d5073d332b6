import { release } from "node:os";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { messageOf } from "../common/errors.ts";
import { shownPath } from "../common/files.ts";
import { commaList, withExample } from "./flags.ts";

interface ViewFlags {
  assignment?: string;
  out?: string;
  format?: string[];
  open: boolean;
  json?: boolean;
}

// Without a desktop, xdg-open may start a text browser that nobody can see or end.
function hasBrowser(): boolean {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  return (
    process.platform !== "linux" ||
    Boolean(BROWSER || DISPLAY || WAYLAND_DISPLAY) ||
    /microsoft/i.test(release())
  );
}

/** Gives the reason, if the page was not opened. */
async function openPage(page: string): Promise<string | undefined> {
  if (!hasBrowser()) return "there is no desktop here";
  const { default: open } = await import("open");
  return open(pathToFileURL(page).href).then(() => undefined, messageOf);
}

async function view(path: string | undefined, flags: ViewFlags): Promise<void> {
  const [{ rebuildReports }, { safeName }, { print, tell }] = await Promise.all([
    import("../commands/view-reports.ts"),
    import("../reporting/terminal/text.ts"),
    import("./terminal.ts"),
  ]);
  const { assignment, out, format: formats } = flags;
  const reports = await rebuildReports({ path, assignment, out, formats });
  print(
    flags.json
      ? JSON.stringify(reports)
      : `Reports: ${safeName(shownPath(reports.page ?? reports.out))}`,
  );
  const hindrance = flags.open && reports.page && (await openPage(reports.page));
  if (hindrance) tell(`The page was not opened: ${safeName(hindrance)}. Open it in any browser.`);
}

export function register(program: Command): void {
  const command = program
    .command("view")
    .description("write the reports again from results.json, and open the class page")
    .argument(
      "[path]",
      "a results.json, its folder or its course (default: the --out folder, or reports)",
    )
    .option("--assignment <id>", "the reports of this assignment")
    .option("--out <dir>", "where the reports go (default: beside the record)")
    .option("--format <names>", "reports to write, as for grade", commaList)
    .option("--no-open", "only write the reports")
    .option("--json", "print the paths as JSON")
    .action(view);
  withExample(
    command,
    "casejudge view",
    "casejudge view downloads/results.json --out week-1 --no-open",
  );
}
