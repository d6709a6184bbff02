// This is kept out of read-evidence.ts, so that a page can refuse a large file without loading the zip library.

/** A zip with the receipts of 10,000 files takes about 15 MB. */
export const MAX_EVIDENCE_BYTES = 64 * 1024 * 1024;

export const TOO_LARGE = 'This is not a witness receipt or a seal: it is larger than 64 MiB.';
