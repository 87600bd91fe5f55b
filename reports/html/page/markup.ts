import { visible } from '../../text/visible.js';

/** HTML of our own. Any other text that enters a template is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

/** `false` and `undefined` give nothing, so that a part can be conditional. */
export type HtmlContent = Markup | string | number | false | undefined | readonly HtmlContent[];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function render(content: HtmlContent): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(render).join('');
  const text = visible(String(content).replaceAll('\r\n', '\n'));
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

/** A template whose values are safe between tags and in quoted attributes. Its own indentation is dropped. */
export function markup(parts: TemplateStringsArray, ...values: HtmlContent[]): Markup {
  return new Markup(
    parts.map((part, index) => part.replace(/\n\s+/g, '\n') + render(values[index])).join(''),
  );
}
