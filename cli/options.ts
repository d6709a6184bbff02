import { parseArgs } from 'node:util';
import { CHECKSUMS } from '../deploy/checksums.ts';

/** The package is in no registry, and `--no` stops npx from fetching somebody else's of the same name. */
const COMMAND = 'npx --no witnium-dashboard';
/** npx would take `--help` directly after the name for its own option. */
export const SEE_HELP = `See "${COMMAND} help".`;

export const HELP = `Usage: ${COMMAND} <command> [options]

  start                     Run the dashboard and its sandbox, a local stand-in for Witnium (the default)
      --port <number>       PORT, or 4180. 0 picks a free one
      --data <folder>       SANDBOX_DATA, or .sandbox-data
      --profile <name>      SANDBOX_PROFILE. "published" serves only what Witnium has published
      --block-ms <number>   SANDBOX_BLOCK_MS, or 0. How long a change takes to show on the contract
  doctor <url>              Report which features will work on a server, and what it must change. It only reads
      --signup <email>      Also make one throwaway organisation, and try every route with it
      --sums <file>         Another build's ${CHECKSUMS}
  copy <folder>             Copy the static build into a folder
  nginx                     Print nginx locations for the static build
      --base <path>         /dashboard/
      --root <folder>       /var/www, the folder that holds the base's folder
      --chain-api <url>     An origin that the page may connect to, besides its own
      --brotli              Serve the Brotli copies too. nginx needs its brotli_static module
      --keep-headers <file> A file of the enclosing server's add_header lines, such as HSTS
  verify <url>              Check a served dashboard's files, headers and content types against this build
      --sums <file>         Another build's ${CHECKSUMS}
  openapi                   Print the routes that the dashboard needs, as OpenAPI 3.1
  check-api <file>…         Compare those routes with OpenAPI files, in JSON or YAML
      --chain-api <file>    The file of chain-api. The others are then taken for accounts'
  verify-log <log.json>     Check every signature of an exported signing log
      --owner-key <hex>     The contract's owner public key
  verify-receipt <receipt or zip> <file or folder>
                            Check a file or a folder against a receipt, a seal or a zip of receipts
      --server <origin>     The accounts origin to ask. No address in the receipt is contacted
      --contract <address>  The contract that the witness must be on
      --require-seal        Exit with 1 for anything but a seal’s zip
      --fingerprint <hex>   A SHA-256 to check, in place of the file
      --csv <file>          Also write the files that differ as CSV
  help                      Show this text

Exit status: 0 when all is well, 1 when a check found differences, 2 when it could not run.`;

const stringOption = { type: 'string' } as const;
const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  port: stringOption,
  data: stringOption,
  profile: stringOption,
  'block-ms': stringOption,
  base: stringOption,
  root: stringOption,
  'chain-api': stringOption,
  brotli: { type: 'boolean' },
  'keep-headers': stringOption,
  sums: stringOption,
  signup: stringOption,
  server: stringOption,
  contract: stringOption,
  'require-seal': { type: 'boolean' },
  fingerprint: stringOption,
  csv: stringOption,
  'owner-key': stringOption,
} as const;

type Arguments = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;
export type Flags = Arguments['values'];

export const readArguments = (): Arguments => parseArgs({ options: OPTIONS, allowPositionals: true });
