import type { Plugin } from 'vite';

/** Has V8 compile these chunks off the main thread as they download, and not function by function as they start. */
export function eagerCompile(chunkNames: string[]): Plugin {
  return {
    name: 'eager-compile',
    generateBundle: {
      // Last of all, since the hint counts only as a file's first line.
      order: 'post',
      handler(_options, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type === 'chunk' && chunkNames.includes(file.name))
            file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
        }
      },
    },
  };
}
