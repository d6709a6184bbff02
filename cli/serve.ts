import { resolve } from 'node:path';
import { z } from 'zod';
import { DAY, PROFILES, type Profile } from '../sandbox/context.ts';
import { DEFAULT_BASE, startSandbox, type SandboxOptions } from '../sandbox/server.ts';

type Flags = Partial<Record<'port' | 'data' | 'profile' | 'block-ms', string>>;

function profileFrom(given: string): Profile {
  const profile = PROFILES.find((name) => name === given);
  if (profile) return profile;
  throw new Error(`The profile (SANDBOX_PROFILE) must be ${PROFILES.join(' or ')}, and not "${given}".`);
}

function blockMsFrom(given: string): number {
  if (/^\d+$/.test(given) && Number(given) <= DAY) return Number(given);
  throw new Error(
    `The block time (SANDBOX_BLOCK_MS) must be a whole number of milliseconds from 0 to ${DAY}, and not "${given}".`,
  );
}

export function settingsFrom(flags: Flags): SandboxOptions & { base: string } {
  const given = flags.port ?? (process.env.PORT || '4180');
  const port = z.coerce.number().int().min(0).max(65_535).safeParse(given).data;
  if (port === undefined) throw new Error(`The port must be a number from 0 to 65535, and not "${given}".`);
  return {
    port,
    dataFolder: resolve(flags.data ?? (process.env.SANDBOX_DATA || '.sandbox-data')),
    base: DEFAULT_BASE,
    profile: profileFrom(flags.profile ?? (process.env.SANDBOX_PROFILE || 'full')),
    blockMs: blockMsFrom(flags['block-ms'] ?? (process.env.SANDBOX_BLOCK_MS || '0')),
  };
}

export async function serve(options: SandboxOptions): Promise<void> {
  const sandbox = await startSandbox(options).catch((error: unknown) => {
    const isPortTaken = z.object({ code: z.literal('EADDRINUSE') }).safeParse(error).success;
    throw isPortTaken ? new Error(`Port ${options.port} is in use. Set PORT to another one.`) : error;
  });
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => void sandbox.close().then(() => process.exit(0)));
  console.log(`
WitniumChain sandbox: a local stand-in, and not Witnium's service.

  Start here  ${sandbox.origin}/
  Dashboard   ${sandbox.origin}${sandbox.base}
  MCP server  ${sandbox.origin}/mcp
  Data        ${options.dataFolder}
  Profile     ${sandbox.profile}${sandbox.chain.blockMs ? `, with blocks of ${sandbox.chain.blockMs} ms` : ''}
`);
}
