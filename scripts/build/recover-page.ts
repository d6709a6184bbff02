import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'vite';

const source = (name: string): string => fileURLToPath(new URL(`../../src/recover/${name}`, import.meta.url));
const hashSource = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** One file with its script and style inside, and a policy that allows those two and nothing else. */
async function buildRecoverPage(): Promise<string> {
  const built = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    // Left readable: whoever trusts this page with an owner key should be able to see what it does.
    build: {
      write: false,
      minify: false,
      // Its comments would name source paths, which differ from one checkout to the next.
      rolldownOptions: { experimental: { attachDebugInfo: 'none' } },
      lib: { entry: source('recover.ts'), formats: ['iife'], name: 'recover', cssFileName: 'recover' },
    },
  });
  const files = [built].flat().flatMap((result) => ('output' in result ? result.output : []));
  const script = files.flatMap((file) => (file.type === 'chunk' ? file.code : [])).join('');
  const style = files.flatMap((file) => (file.type === 'asset' ? String(file.source) : [])).join('');
  if (/<\/script|<!--/i.test(script))
    throw new Error('The script of recover.html holds markup that would end it early.');
  const policy = `default-src 'none'; script-src ${hashSource(script)}; style-src ${hashSource(style)}; form-action 'none'; base-uri 'none'`;
  return readFileSync(source('recover.html'), 'utf8')
    .replace('<!-- policy -->', () => `<meta http-equiv="Content-Security-Policy" content="${policy}" />`)
    .replace('<!-- style -->', () => `<style>${style}</style>`)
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
