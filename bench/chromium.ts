import { type Browser, chromium } from "playwright-core";
import { findCommand } from "../harness/common/machine.ts";

const usualNames = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

export const chromiumPath = findCommand(
  ...(process.env.CHROMIUM ? [process.env.CHROMIUM] : usualNames),
);

export const noChromium = "Chromium was not found: install it, or set CHROMIUM to its path";

export function launchChromium(): Promise<Browser> {
  if (!chromiumPath) throw new Error(noChromium);
  return chromium.launch({
    executablePath: chromiumPath,
    args: ["--disable-gpu", "--disable-quic"],
  });
}
