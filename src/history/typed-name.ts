import { inert } from '../lib/inert.ts';
import { containsCode } from '../vault/secrets.ts';

export const MAX_NAME_LENGTH = 60;

/** A key's name or an agent's label, as it is stored. It refuses a secret that was pasted by mistake. */
export async function checkedName(typed: string): Promise<string> {
  if (await containsCode(typed))
    throw new Error('That is a vault code or a share. A name or label is not kept secret.');
  return inert(typed, MAX_NAME_LENGTH);
}
