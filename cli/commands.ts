import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { nginxConfig } from '../deploy/nginx.ts';
import { version } from '../package.json';
import { BUILD, copyBuild, readChecksums } from './build-folder.ts';
import { checkApiFiles } from './check-api.ts';
import { openApiDocument } from './openapi/write.ts';
import { SEE_HELP, type Flags } from './options.ts';
import { print, report } from './terminal.ts';
import { verifyDeployment } from './verify-deployment.ts';
import { verifyLog } from './verify-log.ts';

type Command = (operands: string[], flags: Flags) => void | Promise<void>;

function readJson(file: string): unknown {
  const content = readFileSync(file, 'utf8').replace(/^\ufeff/, '');
  try {
    return JSON.parse(content);
  } catch {
    throw new Error(`${file} is not JSON.`);
  }
}

function required(value: string | undefined, what: string): string {
  if (!value) throw new Error(`Name ${what}. ${SEE_HELP}`);
  return value;
}

export const COMMANDS: Record<string, Command> = {
  async start(_operands, flags) {
    const { serve, settingsFrom } = await import('./serve.ts');
    const { staticDashboard } = await import('../sandbox/site/static-dashboard.ts');
    const settings = settingsFrom(flags);
    await serve({ ...settings, dashboard: staticDashboard(BUILD, settings.base) });
  },
  async doctor([url], { sums, signup }) {
    const dashboard = required(url, "the dashboard's URL");
    const { doctor } = await import('./doctor/doctor.ts');
    process.exitCode = (await doctor(dashboard, { checksums: readChecksums(sums), signup, print })).status;
  },
  copy([given]) {
    const folder = resolve(required(given, 'a folder'));
    copyBuild(folder);
    print([`Copied the build for /dashboard/ to ${folder}`]);
  },
  nginx(_operands, { base, root, brotli, 'chain-api': chainApiUrl, 'keep-headers': keepHeaders }) {
    process.stdout.write(nginxConfig({ base, root, brotli, chainApiUrl, keepHeaders }));
  },
  async verify([url], { sums }) {
    report(
      await verifyDeployment(required(url, "the dashboard's URL"), readChecksums(sums)),
      'Every served file matches the list, and has the right headers and content type.',
    );
  },
  openapi() {
    console.log(JSON.stringify(openApiDocument(version), null, 2));
  },
  'check-api'(files, { 'chain-api': chainApiFile }) {
    required(files[0] ?? chainApiFile, 'an OpenAPI file');
    const { notes, problems } = checkApiFiles(files, chainApiFile);
    print(notes);
    report(problems, 'The route table agrees with the OpenAPI description.');
  },
  async 'verify-receipt'([receipt, fileOrFolder, ...others], flags) {
    const { server, contract, fingerprint, csv, 'require-seal': requireSeal } = flags;
    // A pattern such as *.txt must not pass on the strength of its first file alone.
    if (others.length > 0) throw new Error(`verify-receipt checks one file or one folder. ${SEE_HELP}`);
    const { runVerifyReceipt } = await import('./verify-receipt.ts');
    const { lines, exitCode } = await runVerifyReceipt(
      required(receipt, 'a receipt or a seal'),
      fileOrFolder,
      required(server, 'the --server to ask'),
      { contract, fingerprint, csv, requireSeal },
    );
    print(lines);
    process.exitCode = exitCode;
  },
  'verify-log'([file], { 'owner-key': ownerKey }) {
    const log = readJson(required(file, 'an exported log'));
    report(verifyLog(log, required(ownerKey, 'the --owner-key')), 'Every signature is the owner key’s.');
  },
};
