/** Says whether a string conforms to a format. */
export type StringTest = (text: string) => boolean;
