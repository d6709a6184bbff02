#!/usr/bin/env node
import { COMMANDS } from './commands.ts';
import { HELP, readArguments, SEE_HELP } from './options.ts';
import { messageOf, printable } from './terminal.ts';

async function main(): Promise<void> {
  const { values, positionals } = readArguments();
  const [name = 'start', ...operands] = positionals;
  if (values.help || name === 'help') return console.log(HELP);
  if (!Object.hasOwn(COMMANDS, name)) throw new Error(`There is no command "${name}". ${SEE_HELP}`);
  await COMMANDS[name]?.(operands, values);
}

await main().catch((error: unknown) => {
  console.error(`witnium-dashboard: ${printable(messageOf(error).replaceAll('\n', ' '))}`);
  process.exit(2);
});
