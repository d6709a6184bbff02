// The limits that several readers share. docs/paper.md states them.

/** For a picture or a PDF. */
export const MAX_PICTURE_BYTES = 40e6;

/** A full backup holds a history of up to 64 MiB, without compression. */
export const MAX_BACKUP_ZIP_BYTES = 70e6;

/** The most records that are read from one file. It allows the ten kits of the largest set, and two more. */
export const MAX_RECORDS = 12;
