/** The largest file that is read, in bytes. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** The deepest nesting of arrays and objects that is read. */
export const MAX_DEPTH = 256;
