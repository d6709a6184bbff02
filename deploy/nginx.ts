import { CONTENT_TYPES } from './content-types.ts';
import { headerRules } from './headers.ts';

export interface NginxOptions {
  base?: string;
  /** The folder that holds the base's folder. */
  root?: string;
  chainApiUrl?: string;
  /** Needs nginx's brotli_static module, without which the directive is an error. */
  brotli?: boolean;
  /** A file of the enclosing server's `add_header` lines. */
  keepHeaders?: string;
}

/** It has a wildcard, because nginx refuses to start if a file that is included by its exact name is missing. */
const KEPT_HEADERS = 'snippets/witnium-headers*.conf';

function originOf(url: string): string {
  const origin = URL.parse(url)?.origin ?? '';
  if (!/^https?:\/\/[\w.:-]+$/.test(origin)) throw new Error(`"${url}" is not an http or https URL.`);
  return origin;
}

function quoted(path: string, what: string): string {
  if (!path || /["\\$\p{Cc}]/u.test(path))
    throw new Error(`${what} is empty, or has a character that nginx would read as syntax.`);
  return `"${path}"`;
}

/** Locations to include in the accounts origin's `server` block. */
export function nginxConfig(options: NginxOptions = {}): string {
  const { base = '/dashboard/', root = '/var/www', chainApiUrl, brotli, keepHeaders = KEPT_HEADERS } = options;
  if (!/^(\/[\w.-]+)+\/$/.test(base))
    throw new Error(`The base must be a path with both slashes, such as /dashboard/.`);
  const keptHeadersFile = quoted(keepHeaders, 'The name of the headers file');
  const locations = headerRules(chainApiUrl && originOf(chainApiUrl)).flatMap(({ pattern, headers }) => [
    '',
    `    location ~ "^${base.replaceAll('.', '\\.')}${pattern}" {`,
    `        include ${keptHeadersFile};`,
    // Cache-Control is not sent "always", or a 404 for an asset would be kept for a year.
    ...Object.entries(headers).map(
      ([name, value]) => `        add_header ${name} "${value}"${name === 'Cache-Control' ? '' : ' always'};`,
    ),
    `        try_files $uri ${pattern ? '=404' : `${base}index.html`};`,
    '    }',
  ]);
  return [
    '# Printed by "witnium-dashboard nginx" from deploy/headers.ts. Include it in the accounts origin\'s server block.',
    '# These locations inherit no add_header line from that block, so they would lose Strict-Transport-Security.',
    `# Put such lines in a file that ${keptHeadersFile} names, and they are kept.`,
    `location = ${base.slice(0, -1)} {`,
    '    absolute_redirect off;',
    `    return 308 ${base}$is_args$args;`,
    '}',
    '',
    `location ^~ ${base} {`,
    `    root ${quoted(root, 'The root folder')};`,
    '    types {',
    ...Object.entries(CONTENT_TYPES).map(([extension, type]) => `        ${type} ${extension};`),
    '    }',
    '    default_type application/octet-stream;',
    '    expires off;',
    brotli ? '    brotli_static on;' : '    # brotli_static on;  # Smaller files, where nginx has the module.',
    '    gzip_static on;',
    '    gzip on;',
    '    gzip_vary on;',
    '    gzip_proxied any;',
    '    gzip_comp_level 6;',
    '    gzip_types text/css text/javascript application/json image/svg+xml;',
    ...locations,
    '}',
    '',
  ].join('\n');
}
