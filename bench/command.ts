import { spawnSync } from 'node:child_process';

const PRINT_PEAK_MEMORY = `process.on('exit', () => console.error('peak kB ' + process.resourceUsage().maxRSS))`;

/** Runs the command as a process of its own. The figures include Node's start and the compiling of the source. */
export function measureCommand(args: string[]) {
  const imports = ['--import', 'tsx', '--import', `data:text/javascript,${encodeURIComponent(PRINT_PEAK_MEMORY)}`];
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, [...imports, 'cli/main.ts', ...args], { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  return { output: stdout + stderr, seconds, mebibytes: Number(/peak kB (\d+)/.exec(stderr)?.[1]) / 1024 };
}
