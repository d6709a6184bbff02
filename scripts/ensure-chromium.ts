import { spawnSync } from 'node:child_process';
import { findChromium, findProgram } from './programs.ts';

const asRootWithApt = process.getuid?.() === 0 && findProgram('APT_GET_PATH', ['apt-get']);
const installers = [
  ...(asRootWithApt
    ? ['apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium-headless-shell']
    : []),
  'npx playwright install chromium',
];

for (const command of installers) {
  if (findChromium()) break;
  console.log(`No Chromium found. Trying: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit', timeout: 300_000 });
}

if (!findChromium()) {
  console.error(`The browser tests need Chromium, and none could be installed. Run one of these, then try again:
  npx playwright install --with-deps chromium
  sudo apt-get install chromium
  export CHROMIUM_PATH=/path/to/chrome`);
  process.exit(1);
}
