// Host names and IP addresses.

import { isHostname, isIdn, isIPv6 } from "@hyperjump/json-schema-formats";

/** A name takes two more octets in the DNS than as text, and may take 255 (RFC 1034 3.1). */
const MAX_LENGTH = 253;

/** The package logs a stack trace for each name that it rightly rejects. */
function isIdnQuietly(text: string): boolean {
  const { log } = console;
  console.log = () => {};
  try {
    return isIdn(text);
  } finally {
    console.log = log;
  }
}

/** Letters, digits and hyphens (RFC 1123 2.1). */
export function isPlainHostname(text: string): boolean {
  return text.length <= MAX_LENGTH && isHostname(text);
}

/** Also up to 255 characters (RFC 1123 2.1), or with the final dot of RFC 1034 3.1. */
export function isLongOrAbsoluteHostname(text: string): boolean {
  return isHostname(text.replace(/\.$/, ""));
}

/** A test that also wants a letter at the start of each label, as RFC 1034 3.5 does. */
export function isPreferredHostname(text: string): boolean {
  return isPlainHostname(text) && !/(^|\.)\d/.test(text);
}

/** A host name whose last label is no number, so that it is never an address (RFC 1123 2.1). */
export function isNonNumericHostname(text: string): boolean {
  return isPlainHostname(text) && !/(^|\.)\d+$/.test(text);
}

/** An internationalised name, after the mapping of UTS 46. */
export function isMappedIdn(text: string): boolean {
  // IDNA reserves labels such as `ab--cd`, but they are still good labels of a host name.
  const unreserved = text.split(".").map((label) =>
    isHostname(label) && !/^xn--/i.test(label) ? label.replace(/^(..)--/, "$1aa") : label
  );
  return isIdnQuietly(unreserved.join("."));
}

/** An internationalised name that needs no mapping, since RFC 5890 2.3.2 itself maps nothing. */
export function isUnmappedIdn(text: string): boolean {
  const needsMapping = (label: string): boolean =>
    label !== label.normalize("NFKC").toLowerCase() ||
    /\u3002|(?![\u200c\u200d])\p{Default_Ignorable_Code_Point}/u.test(label);
  return isMappedIdn(text) &&
    !text.split(".").some((label) => !isHostname(label) && needsMapping(label));
}

/** A host name in which each `xn--` label is good Punycode for a good label (RFC 5891 4.4). */
export function isPunycodeHostname(text: string): boolean {
  return isPlainHostname(text) && (!/(^|\.)xn--/i.test(text) || isMappedIdn(text));
}

/** Extends a test of host names to those with a final dot. */
export function withFinalDot(isName: (text: string) => boolean): (text: string) => boolean {
  return (text) => isName(text.replace(/\.$/, ""));
}

/** Four numbers up to 255, of one to three digits each (RFC 2673 3.2 and RFC 5321 4.1.3). */
export function isDottedQuad(text: string): boolean {
  return /^\d{1,3}(\.\d{1,3}){3}$/.test(text) && text.split(".").every((part) => +part <= 255);
}

/** An IPv6 address whose IPv4 part may have leading zeros, on which RFC 4291 2.2 is silent. */
export function isIPv6WithPaddedQuad(text: string): boolean {
  const last = text.slice(text.lastIndexOf(":") + 1);
  return isIPv6(isDottedQuad(last) ? `${text.slice(0, -last.length)}0:0` : text);
}
