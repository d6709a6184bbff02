// What config.json may hold. The command line reads it with the same function.
import * as z from 'zod/mini';

const ADD_OP = 1;
const REVOKE_OP = 2;
const pauseOpNumber = z.int().check(
  z.gte(0),
  z.refine((op) => op !== ADD_OP && op !== REVOKE_OP),
);

const textMatching = (pattern: RegExp): z.ZodMiniString<string> => z.string().check(z.regex(pattern));
/** An https address with no query. Plain http is allowed on this computer only. */
const serviceUrl = textMatching(/^(https:\/\/[^/?#\s]+|http:\/\/(localhost|127\.0\.0\.1)(:\d+)?)(\/[^?#\s]*)?$/);
/** An https address, or a path on this origin. Nothing else is safe as the target of a link. */
const linkUrl = textMatching(/^(https:\/\/[^/?#\s]+|\/(?![/\\]))\S*$/);
const ownPath = textMatching(/^\/(?![/\\])\S*$/);
/** One scope, in the characters that RFC 6749 allows. */
const scopeName = textMatching(/^[!#-[\]-~]+$/);

const SETTINGS = {
  chainApiUrl: serviceUrl,
  oauthClientId: z.string().check(z.minLength(1)),
  scopes: z.strictObject({ read: scopeName, write: scopeName }),
  pauseOps: z
    .strictObject({ pause: pauseOpNumber, unpause: pauseOpNumber })
    .check(z.refine(({ pause, unpause }) => pause !== unpause)),
  witnesses: z.boolean(),
  /** False takes "Email me a sign-in link" off the screens. */
  signInLinks: z.boolean(),
  /** False takes the export of a version 1 file off the screens. */
  unencryptedExport: z.boolean(),
  /** The address that an agent's app is given. */
  mcpUrl: serviceUrl,
  /** Where more credits are bought. */
  billingUrl: linkUrl,
  termsUrl: linkUrl,
  privacyUrl: linkUrl,
  supportUrl: linkUrl,
  /** A page where a test deployment's mail can be read. */
  mailboxUrl: ownPath,
};
type SettingName = keyof typeof SETTINGS;

export type Config = { [Name in SettingName]?: z.infer<(typeof SETTINGS)[Name]> } & {
  /** One sentence for each setting that was left out. */
  problems?: string[];
};

/** What the OAuth server calls the permissions to read and to record witnesses. */
export type ScopeNames = z.infer<typeof SETTINGS.scopes>;
/** Witnium has not published its names, so these are our own. */
export const DEFAULT_SCOPES: ScopeNames = { read: 'witnesses:read', write: 'witnesses:write' };

/** The scopes that a client asks for in order to read and record witnesses, and to stay signed in. */
export function scopesToRequest({ read, write }: ScopeNames = DEFAULT_SCOPES): string[] {
  return [...new Set(['offline_access', read, write])];
}

const isSettingName = (name: string): name is SettingName => Object.hasOwn(SETTINGS, name);

/**
 * Reads each setting by itself, so that a misspelt one, or one from a newer release, costs none of the others. Returns
 * undefined for anything but a JSON object.
 */
export function readSettings(json: unknown): Config | undefined {
  const given = z.record(z.string(), z.unknown()).safeParse(json).data;
  if (!given) return undefined;

  const config: Config = {};
  const problems: string[] = [];
  for (const [name, value] of Object.entries(given)) {
    const parsed = isSettingName(name) ? z.safeParse(SETTINGS[name], value) : undefined;
    if (!parsed) problems.push(`There is no setting “${name.slice(0, 80)}”.`);
    else if (parsed.success) Object.assign(config, { [name]: parsed.data });
    else problems.push(`The setting ${[name, ...(parsed.error.issues[0]?.path ?? [])].join('.')} is not valid.`);
  }

  const neededForWitnesses = (['chainApiUrl', 'oauthClientId'] as const).filter((name) => !config[name]);
  if (config.witnesses && neededForWitnesses.length > 0) {
    delete config.witnesses;
    problems.push(`The setting witnesses needs ${neededForWitnesses.join(' and ')}.`);
  }
  return { ...config, problems };
}
