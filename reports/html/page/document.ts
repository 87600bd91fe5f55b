import { createHash } from 'node:crypto';
import { type HtmlContent, Markup, markup } from './markup.js';
import { BASE_STYLE } from './style.js';

export interface PageParts {
  title: string;
  style: string;
  script?: string;
  body: HtmlContent;
}

function allowed(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** One file that needs no other. Its policy lets it load nothing, and run only its own style and script. */
export function wholePage({ title, style, script, body }: PageParts): string {
  const styles = BASE_STYLE + style;
  const policy = [
    "default-src 'none'",
    `style-src ${allowed(styles)}`,
    ...(script === undefined ? [] : [`script-src ${allowed(script)}`]),
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return markup`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta name="color-scheme" content="light dark">
      <title>${title}</title>
      <style>${new Markup(styles)}</style>
    </head>
    <body>
      <main>${body}</main>
      ${script !== undefined && markup`<script>${new Markup(script)}</script>`}
    </body>
    </html>\n`.text;
}
