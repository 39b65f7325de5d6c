import { html } from 'hono/html';

/** Markup. Whatever else goes into an `html` template is escaped there. */
export type Html = ReturnType<typeof html>;

/** The one way in which an address from the data becomes a link. Only http and https do; all else stays text. */
export function outLink(address: string | undefined, text: string | undefined = address): Html {
  if (!address || !/^https?:\/\/[^\s<>"]+$/i.test(address) || !URL.canParse(address)) return html`${text}`;
  return html`<a href="${address}" rel="noreferrer nofollow">${text}</a>`;
}

/** Each ISSN is kept from breaking at its hyphen. */
export function issnList(issns: readonly string[]): Html {
  return html`ISSN${issns.map((issn, at) => html`${at > 0 && ','} <span class="whole">${issn}</span>`)}`;
}

export function badge(text: string, tone: 'good' | 'warn' | 'plain' = 'plain'): Html {
  return html`<li class="badge ${tone}">${text}</li>`;
}

/** A list to choose from. The first choice is the default, and has no value, so that it stays out of the URL. */
export function select(
  name: string,
  label: string,
  choices: readonly (readonly [value: string, text: string])[],
  chosen?: string,
): Html {
  const options = choices.map(
    ([value, text], at) => html`<option value="${at > 0 && value}" ${value === chosen && 'selected'}>${text}</option>`,
  );
  return html`<select id="${name}" name="${name}" aria-label="${label}">
    ${options}
  </select>`;
}

/** A table that scrolls by itself where it is too wide, by keyboard too. `kind` is its class. */
export function table(label: string, kind: string, titles: readonly (string | Html)[], rows: readonly Html[]): Html {
  return html`<div class="scroll" role="group" aria-label="${label}" tabindex="0">
    <table class="${kind}">
      <thead>
        <tr>
          ${titles.map((title) => html`<th scope="col">${title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>
  </div>`;
}

/** A bar of a chart. It is SVG because the content security policy allows no inline style. */
export function bar(...parts: readonly { share: number; tone: 'strong' | 'soft' }[]): Html {
  const widths = parts.map(({ share }) => (share > 0 ? Math.max(share * 100, 0.5) : 0));
  const rectangles = parts.map(({ tone }, at) => {
    const start = widths.slice(0, at).reduce((sum, width) => sum + width, 0);
    return html`<rect class="${tone}" x="${start.toFixed(2)}%" width="${widths[at]!.toFixed(2)}%" height="100%" />`;
  });
  return html`<svg class="bar" aria-hidden="true">${rectangles}</svg>`;
}

export function tabs(
  label: string,
  items: readonly (readonly [text: string, href: string, isCurrent: boolean])[],
): Html {
  const links = items.map(
    ([text, href, isCurrent]) => html`<a href="${href}" aria-current="${String(isCurrent)}">${text}</a>`,
  );
  return html`<nav class="tabs" aria-label="${label}">${links}</nav>`;
}
