export interface Progress {
  /** The number of shares so far. */
  have: number;
  /** The number of shares that opens the keys. */
  need: number;
  /** True while all shares were typed, so that there is no record for them to open. */
  needsRecord: boolean;
}

/** Restore, a rehearsal and recover.html all use these words. */
export function progressInWords({ have, need, needsRecord }: Progress): string {
  const sentences = [`${Math.min(have, need)} of ${need} shares.`];
  if (have < need) {
    sentences.push('Add another holder’s kit, or type their share.');
    if (needsRecord) sentences.push('One kit must come as a file or a photo.');
  } else if (needsRecord) {
    sentences.push('Now choose any one of the kits: its file, or a photo of its page.');
  }
  return sentences.join(' ');
}
