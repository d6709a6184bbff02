const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export interface Html {
  markup: string;
}

function render(value: string | Html | Html[]): string {
  if (typeof value === 'string') return value.replace(/[&<>"']/g, (character) => ESCAPES[character] ?? character);
  return Array.isArray(value) ? value.map(render).join('') : value.markup;
}

/** A template tag that escapes every string put into it. */
export function html(parts: TemplateStringsArray, ...values: (string | Html | Html[])[]): Html {
  return { markup: String.raw({ raw: parts }, ...values.map(render)) };
}

export function page(body: Html): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>WitniumChain sandbox</title>
        <link rel="icon" href="data:," />
        <style>
          :root {
            color-scheme: light dark;
            font:
              16px/1.5 system-ui,
              sans-serif;
          }
          body {
            margin: 0;
            background: light-dark(#f6f7f9, #0f1218);
            color: light-dark(#1a1f2b, #e8ebf2);
          }
          main {
            max-width: 44rem;
            margin: 0 auto;
            padding: 2rem 1rem;
            overflow-wrap: anywhere;
          }
          section {
            margin-top: 1rem;
            padding: 1.25rem;
            border: 1px solid light-dark(#dfe3ea, #2b3240);
            border-radius: 12px;
            background: light-dark(#fff, #171b24);
          }
          h2 {
            margin: 0;
            font-size: 1.1rem;
          }
          ul {
            margin: 0;
            padding: 0;
            list-style: none;
          }
          ol {
            padding-left: 1.5rem;
          }
          ol > li {
            margin-block: 0.5rem;
          }
          ul > li {
            padding: 0.75rem 0;
            border-top: 1px solid light-dark(#dfe3ea, #2b3240);
          }
          a {
            color: light-dark(#3b47c9, #a5b0ff);
          }
          small {
            display: block;
            color: light-dark(#566074, #a0a9bb);
          }
          label {
            display: block;
            font-weight: 600;
          }
          input {
            max-width: 100%;
            font: inherit;
          }
          code {
            font-size: 0.85em;
            user-select: all;
          }
          button,
          .button {
            display: inline-block;
            margin: 0 0.5rem 0.5rem 0;
            padding: 0.5rem 1rem;
            cursor: pointer;
            border: 1px solid light-dark(#c3cad6, #465066);
            border-radius: 8px;
            font: inherit;
            font-weight: 600;
            background: none;
            color: inherit;
            text-decoration: none;
          }
          .primary {
            border-color: transparent;
            background: #4350d8;
            color: #fff;
          }
        </style>
      </head>
      <body>
        <main>
          <h1>WitniumChain sandbox</h1>
          ${body}
        </main>
      </body>
    </html>`.markup;
}
