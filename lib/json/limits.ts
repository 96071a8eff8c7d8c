// The limits on a file, which keep the work on it within 1 GB of memory.

/** The largest file that is read, in bytes. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** The deepest nesting of arrays and objects that is read. */
export const MAX_DEPTH = 256;

/** The most values in a file. Each array and object counts, and so does all that it holds. */
export const MAX_VALUES = 500_000;

/** The most values in one case. A case is indexed, compiled and traced as a whole. */
export const MAX_CASE_VALUES = 250_000;

/**
 * The most characters in the JSON Pointers to all the values of a case, which indexes and traces
 * keep. It allows 100 for each value. Published schemas need between 40 and 90.
 */
export const MAX_CASE_POINTERS = 25_000_000;

/** The most cases in a file, and the most tests and assertions. A run has a result for each in each dialect. */
export const MAX_PARTS = 50_000;

/** The most problems that are listed for a file. */
export const MAX_PROBLEMS = 1_000;

/** The most characters in a number. Exact arithmetic takes more than linear time. */
export const MAX_NUMBER_LENGTH = 10_000;

const SPLIT = "Split it into several files.";

export const TOO_LARGE = {
  message: `The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB.`,
  hint: SPLIT,
};

export const TOO_DEEP = {
  message: `Arrays and objects are nested more than ${MAX_DEPTH} deep.`,
  hint: "Make the value shallower.",
};

export const TOO_MANY_VALUES = {
  message: `The file holds more than ${MAX_VALUES} JSON values.`,
  hint: SPLIT,
};

export const CASE_TOO_LARGE = {
  message: `The case holds more than ${MAX_CASE_VALUES} JSON values.`,
  hint: "Split it into several cases, or make its schemas and instances smaller.",
};

export const POINTERS_TOO_LONG = {
  message:
    `The JSON Pointers to the values of the case add up to more than ${MAX_CASE_POINTERS} characters.`,
  hint: "Use shorter names or less nesting, or split it into several cases.",
};

export function tooManyParts(plural: string): { message: string; hint: string } {
  return { message: `The file holds more than ${MAX_PARTS} ${plural}.`, hint: SPLIT };
}

export const NUMBER_TOO_LONG = {
  message: `The number is longer than ${MAX_NUMBER_LENGTH} characters.`,
  hint: "Write it with fewer digits, or with an exponent.",
};
