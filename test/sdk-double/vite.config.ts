// The SDK build, with the double in the package's place. Slow steps that do not concern the SDK are left out.
import { join } from 'node:path';
import { defineConfig, mergeConfig, type Plugin } from 'vite';
import projectConfig from '../../vite.config.ts';

export default defineConfig(({ command }) => {
  const config = projectConfig({ command, mode: 'sdk' });
  const plugins = config.plugins!.filter((plugin) => !['compress', 'recover-page'].includes((plugin as Plugin).name));
  const alias = { '@witnium-tech/witniumchain': join(import.meta.dirname, 'index.ts') };
  return mergeConfig({ ...config, plugins }, { mode: 'sdk', resolve: { alias } });
});
