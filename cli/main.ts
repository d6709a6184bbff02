#!/usr/bin/env node
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { CHECKSUMS, OWN_FILE } from '../deploy/checksums.ts';
import { nginxConfig } from '../deploy/nginx.ts';
import { checkApi } from './check-api.ts';
import { verifyDeployment } from './verify-deployment.ts';
import { verifyLog } from './verify-log.ts';

const HELP = `Usage: witnium-dashboard [command] [options]

  start                     Run the dashboard and its sandbox, a local stand-in for Witnium (the default)
      --port <number>       PORT, or 4180. 0 picks a free one
      --data <folder>       SANDBOX_DATA, or .sandbox-data
  copy <folder>             Copy the static build into a folder
  nginx                     Print nginx locations for the static build
      --base <path>         /dashboard/
      --root <folder>       /var/www, the folder that holds the base's folder
      --chain-api <url>     An origin that the page may connect to, besides its own
  verify <url>              Compare a served dashboard with this build's checksums
      --sums <file>         Another build's ${CHECKSUMS}
  check-api <openapi.json>… Compare the client's route table with OpenAPI files
  verify-log <log.json>     Check every signature of an exported signing log
      --owner-key <hex>     The contract's owner public key

Exit status: 0 when all is well, 1 when a check found differences, 2 when it could not run.`;

const BUILD = fileURLToPath(new URL('../dist', import.meta.url));
const text = { type: 'string' } as const;
const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  port: text,
  data: text,
  base: text,
  root: text,
  'chain-api': text,
  sums: text,
  'owner-key': text,
} as const;

function readJson(file: string): unknown {
  const content = readFileSync(file, 'utf8').replace(/^\ufeff/, '');
  try {
    return JSON.parse(content);
  } catch {
    throw new Error(`${file} is not JSON.`);
  }
}

function needed(value: string | undefined, what: string): string {
  if (!value) throw new Error(`Name ${what}. See --help.`);
  return value;
}

function report(problems: string[], allWell: string): void {
  console.log(problems.length ? [...problems, `${problems.length} found.`].join('\n') : allWell);
  process.exitCode = problems.length ? 1 : 0;
}

function copyBuild(folder: string): void {
  if (existsSync(folder) && readdirSync(folder).length && !existsSync(join(folder, CHECKSUMS))) {
    throw new Error(`${folder} holds other files. Name an empty folder, or one with an earlier copy.`);
  }
  // A deployment's own settings stay, and so do older assets, which open tabs may still ask for.
  cpSync(BUILD, folder, { recursive: true, filter: (_from, to) => !(to.endsWith(OWN_FILE) && existsSync(to)) });
  console.log(`Copied the build for /dashboard/ to ${resolve(folder)}`);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [command = 'start', ...operands] = positionals;
  if (values.help || command === 'help') return console.log(HELP);
  switch (command) {
    case 'start': {
      const { serve, settingsFrom } = await import('./serve.ts');
      const { staticDashboard } = await import('../sandbox/site/static-dashboard.ts');
      const settings = settingsFrom(values);
      return serve({ ...settings, dashboard: staticDashboard(BUILD, settings.base) });
    }
    case 'copy':
      return copyBuild(needed(operands[0], 'a folder'));
    case 'nginx':
      return void process.stdout.write(
        nginxConfig({ base: values.base, root: values.root, chainApiUrl: values['chain-api'] }),
      );
    case 'verify': {
      const sums = readFileSync(values.sums ?? join(BUILD, CHECKSUMS), 'utf8');
      return report(
        await verifyDeployment(needed(operands[0], "the dashboard's URL"), sums),
        'Every served file matches the list.',
      );
    }
    case 'check-api':
      needed(operands[0], 'an OpenAPI file');
      return report(checkApi(operands.map(readJson)), 'The route table agrees with the OpenAPI description.');
    case 'verify-log': {
      const log = readJson(needed(operands[0], 'an exported log'));
      return report(
        verifyLog(log, needed(values['owner-key'], 'the --owner-key')),
        'Every signature is the owner key’s.',
      );
    }
    default:
      throw new Error(`There is no command "${command}". See --help.`);
  }
}

await main().catch((error: unknown) => {
  console.error(`witnium-dashboard: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(2);
});
