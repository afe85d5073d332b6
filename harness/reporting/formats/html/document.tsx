import { createHash } from "node:crypto";
import type { VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { spellOutInvisibleCharacters } from "../../components/spell-out-invisible.ts";

spellOutInvisibleCharacters();

/** Every page starts so, also those of earlier releases. It tells them from a user's own files. */
export const pageSignature =
  '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">' +
  '<meta name="generator" content="casejudge">';

interface HeadProps {
  title: string;
  styles: string;
  /** The only script that the page may run. */
  script?: string;
}

/** A second defence behind the escaping: the page makes no request, and runs no other script. */
function securityPolicy(script: string | undefined): string {
  const directives = [
    "default-src 'none'",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  if (script) {
    const hash = createHash("sha256").update(script).digest("base64");
    directives.push(`script-src 'sha256-${hash}'`);
  }
  return directives.join("; ");
}

const Head = ({ title, styles, script }: HeadProps): VNode => (
  <>
    <meta http-equiv="Content-Security-Policy" content={securityPolicy(script)} />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="referrer" content="no-referrer" />
    <title>{title}</title>
    <link rel="icon" href="data:," />
    <style dangerouslySetInnerHTML={{ __html: styles }} />
  </>
);

/** A whole page. The parts of its body are drawn one at a time, as they are written. */
export function* htmlDocument(head: HeadProps, body: Iterable<VNode>): Generator<string> {
  yield `${pageSignature}\n${renderToString(<Head {...head} />)}</head>\n<body>`;
  for (const part of body) yield `${renderToString(part)}\n`;
  yield "</body></html>\n";
}
