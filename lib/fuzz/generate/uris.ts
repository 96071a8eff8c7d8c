// The URIs of generated resources. Those of one family are nearly alike, so that a careless
// implementation confuses them. The `.invalid` domain can never be fetched.

const below = (prefix: string, ...rests: string[]): string[] => rests.map((rest) => prefix + rest);

export const URI_FAMILIES: readonly (readonly string[])[] = [
  below("https://example.invalid/", "a", "b", "c", "d", "e", "f"),
  below("https://example.invalid/", "x/a", "x/A", "x/b", "y/a", "x/y/a", "a", "x/"),
  below("https://example.invalid/", "a.json", "b.json", "x/a.json", "x/b.json", "y/c.json"),
];

export const UNUSUAL_URI_FAMILIES: readonly (readonly string[])[] = [
  [
    ...below("https://a.invalid/", "a.json", "a.json?v=1", "a.json?v=2", "x/a.json"),
    "https://b.invalid/a.json",
    "urn:example:a",
  ],
  [
    ...below("urn:", "example:a", "example:b", "uuid:5f0c7d3e-1b2a-4c6d-8e9f-0a1b2c3d4e5f"),
    "ni:///sha-256-32;f4OxZQ",
    "https://example.invalid/a",
  ],
  [...below("tag:example.invalid,2024:", "x/a", "x/b", "x/c"), ...below("about:a", "", "?b", "?c")],
];
