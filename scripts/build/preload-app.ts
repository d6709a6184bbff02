import type { HtmlTagDescriptor, Plugin } from 'vite';

/** Names the consent page's code and style in index.html, so that they load beside the tiny entry and not after it. */
export function preloadApp(): Plugin {
  let base = '/';
  return {
    name: 'preload-app',
    apply: 'build',
    configResolved(config) {
      base = config.base;
      if (!base.startsWith('/')) throw new Error(`The base must be a path such as /dashboard/, and not ${base}`);
    },
    transformIndexHtml(html, { bundle = {}, chunk: entry }): HtmlTagDescriptor[] {
      const scripts = new Set(
        entry?.dynamicImports.filter((name) => !/^(start$|overview)/.test(bundle[name]?.name ?? '')),
      );
      const styles = new Set<string>();
      for (const name of scripts) {
        const chunk = bundle[name];
        if (chunk?.type !== 'chunk') continue;
        for (const imported of chunk.imports) scripts.add(imported);
        for (const style of chunk.viteMetadata?.importedCss ?? []) styles.add(style);
      }
      const links = (names: Iterable<string>, attrs: HtmlTagDescriptor['attrs']): HtmlTagDescriptor[] =>
        [...names]
          .filter((name) => !html.includes(name))
          .map((name) => ({
            tag: 'link',
            injectTo: 'head',
            attrs: { ...attrs, crossorigin: true, href: base + name },
          }));
      // A preload and not a stylesheet, which would hold the entry script back until it had loaded.
      return [...links(styles, { rel: 'preload', as: 'style' }), ...links(scripts, { rel: 'modulepreload' })];
    },
  };
}
