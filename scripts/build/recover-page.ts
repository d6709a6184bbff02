import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'vite';
import { licenseNotices, noteBundledPackages } from './licenses.ts';

const sourcePath = (name: string): string => fileURLToPath(new URL(`../../src/offline/${name}`, import.meta.url));
const cspHash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

async function bundle(entry: string): Promise<{ script: string; style: string; moduleIds: string[] }> {
  const built = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [noteBundledPackages()],
    build: {
      write: false,
      // Whoever trusts this page with an owner key should be able to read what it does.
      minify: false,
      // The bundler's comments would name source paths, which differ from one checkout to the next.
      rolldownOptions: { experimental: { attachDebugInfo: 'none' } },
      lib: { entry: sourcePath(entry), formats: ['iife'], name: 'recover', cssFileName: 'recover' },
    },
  });
  const files = [built].flat().flatMap((result) => ('output' in result ? result.output : []));
  const code = files.flatMap((file) => (file.type === 'chunk' ? file.code : [])).join('');
  return {
    // This markup would end a script element early. In a string or regular expression, \x3C is the same as "<".
    script: code.replace(/<(?=\/script|!--)/gi, '\\x3C'),
    style: files.flatMap((file) => (file.type === 'asset' ? String(file.source) : [])).join(''),
    moduleIds: files.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : [])),
  };
}

/** One file with its script, worker and style inside, and a policy that allows those and nothing else. */
async function buildRecoverPage(): Promise<string> {
  const { script, style, moduleIds } = await bundle('recover.ts');
  const worker = await bundle('recover-worker.ts');
  // The page is handed on by itself, so it carries the notices of its libraries.
  const notices = licenseNotices([...moduleIds, ...worker.moduleIds])
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;');
  const policy = [
    "default-src 'none'",
    `script-src ${cspHash(script)}`,
    `style-src ${cspHash(style)}`,
    // A worker that starts from a blob inherits this policy, so it has no network either.
    'worker-src blob:',
    "form-action 'none'",
    "base-uri 'none'",
  ].join('; ');
  return readFileSync(sourcePath('recover.html'), 'utf8')
    .replace('<!-- policy -->', () => `<meta http-equiv="Content-Security-Policy" content="${policy}" />`)
    .replace('<!-- style -->', () => `<style>${style}</style>`)
    .replace('<!-- licences -->', () => `<pre>${notices}</pre>`)
    .replace('<!-- worker -->', () => `<script id="worker" type="text/plain">${worker.script}</script>`)
    .replace('<!-- script -->', () => `<script>${script}</script>`);
}

export function recoverPage(): Plugin {
  return {
    name: 'recover-page',
    async generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'recover.html', source: await buildRecoverPage() });
    },
    configureServer(server) {
      server.middlewares.use(`${server.config.base}recover.html`, (_request, response, next) => {
        buildRecoverPage().then((page) => response.setHeader('Content-Type', 'text/html').end(page), next);
      });
    },
  };
}
