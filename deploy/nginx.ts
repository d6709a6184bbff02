import { headerRules } from './headers.ts';

export interface NginxOptions {
  base?: string;
  /** The folder that holds the base's folder. */
  root?: string;
  chainApiUrl?: string;
}

function originOf(url: string): string {
  const origin = URL.parse(url)?.origin ?? '';
  if (!/^https?:\/\/[\w.:-]+$/.test(origin)) throw new Error(`"${url}" is not an http or https URL.`);
  return origin;
}

/** Locations to include in the accounts origin's `server` block. */
export function nginxConfig({ base = '/dashboard/', root = '/var/www', chainApiUrl }: NginxOptions = {}): string {
  if (!/^(\/[\w.-]+)+\/$/.test(base))
    throw new Error(`The base must be a path with both slashes, such as /dashboard/.`);
  if (/["\\$\n]/.test(root)) throw new Error('The root folder has a character that nginx would read as syntax.');
  const locations = headerRules(chainApiUrl && originOf(chainApiUrl)).flatMap(({ pattern, headers }) => [
    '',
    `    location ~ "^${base.replaceAll('.', '\\.')}${pattern}" {`,
    // Cache-Control is not sent "always", or a 404 for an asset would be kept for a year.
    ...Object.entries(headers).map(
      ([name, value]) => `        add_header ${name} "${value}"${name === 'Cache-Control' ? '' : ' always'};`,
    ),
    `        try_files $uri ${pattern ? '=404' : `${base}index.html`};`,
    '    }',
  ]);
  return [
    '# Printed by "witnium-dashboard nginx" from deploy/headers.ts. Include it in the accounts origin\'s server block.',
    `location = ${base.slice(0, -1)} {`,
    '    absolute_redirect off;',
    `    return 308 ${base}$is_args$args;`,
    '}',
    '',
    `location ^~ ${base} {`,
    `    root "${root}";`,
    '    gzip on;',
    '    gzip_vary on;',
    '    gzip_proxied any;',
    '    gzip_comp_level 6;',
    '    gzip_types text/css text/javascript application/javascript application/json image/svg+xml;',
    ...locations,
    '}',
    '',
  ].join('\n');
}
