import type { Format } from "./format.ts";

export const classPageName = "index.html";

export const classPage: Format = {
  place: classPageName,
  async files(record) {
    // Only a command that writes this page pays for loading the Markdown library.
    const { classPageHtml } = await import("./html/class-page.tsx");
    return [{ path: classPageName, content: classPageHtml(record) }];
  },
};
