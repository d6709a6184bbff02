export interface Progress {
  have: number;
  need: number;
  /** Only typed shares so far, and nothing for them to open. */
  needsRecord: boolean;
}

/** The same words on Restore, in a rehearsal and in recover.html. */
export function progressInWords({ have, need, needsRecord }: Progress): string {
  const counted = `${Math.min(have, need)} of ${need} shares.`;
  if (have >= need)
    return needsRecord ? `${counted} Now choose any one of the kits: its file, or a photo of its page.` : counted;
  return `${counted} Add another holder’s kit, or type their share.${needsRecord ? ' One kit must come as a file or a photo.' : ''}`;
}
