// The limits that several readers share. docs/paper.md states them.

/** For a picture or a PDF. */
export const MAX_PICTURE_BYTES = 40e6;

/** In one file: every kit of the largest set, and two records more. */
export const MAX_RECORDS = 12;
