// The formats that each release defines, each with the document that the release cites for it.

import * as library from "@hyperjump/json-schema-formats";
import { V1 } from "../../format/dialects.ts";
import * as dates from "./dates.ts";
import * as email from "./email.ts";
import * as hosts from "./hosts.ts";
import * as identifiers from "./identifiers.ts";
import type { StringTest } from "./string_check.ts";

/** One format of strings, as some releases define it. */
export interface Format {
  /** What defines it, such as "RFC 5321 4.1.2". */
  document: string;
  /**
   * A test for each fair reading of that document. The first is the reference's own. It follows the
   * grammar, unless the official tests say otherwise. Where two disagree, either answer is allowed.
   */
  readings: readonly [StringTest, ...StringTest[]];
}

type FormatRow = readonly [
  name: string,
  first: number,
  last: number,
  document: string,
  StringTest,
  ...StringTest[],
];

/** ECMA-262 takes more without the `u` flag, and no release says that `regex` has that flag. */
function isRegexWithoutFlags(text: string): boolean {
  try {
    new RegExp(text);
    return true;
  } catch {
    return false;
  }
}

const { withFutureHosts } = identifiers;
const [isUri, isIri] = [withFutureHosts(library.isUri), withFutureHosts(library.isIri)];

const DATE_TIME = [dates.isPublishedDateTime, dates.isDateTimeOnAnyDay] as const;
const ADDR_SPEC = [email.isAddrSpec, email.isAddrSpecWithComments] as const;
const MAILBOX = [
  email.isMailbox,
  email.withAnyTag(email.isMailbox),
  email.withinLengths(email.isMailbox),
] as const;
const IDN_MAILBOX = [
  email.isIdnMailbox,
  email.isUnmappedIdnMailbox,
  email.withAnyTag(email.isIdnMailbox),
  email.withinLengths(email.isIdnMailbox),
] as const;
const PLAIN_HOSTNAME = [
  hosts.isPlainHostname,
  hosts.isLongOrAbsoluteHostname,
  hosts.isNonNumericHostname,
] as const;
const PUNYCODE_HOSTNAME = [hosts.isPunycodeHostname, ...PLAIN_HOSTNAME] as const;
const IDN = [
  hosts.isMappedIdn,
  hosts.isUnmappedIdn,
  hosts.withFinalDot(hosts.isMappedIdn),
] as const;
const IPV4 = [hosts.isDottedQuad, library.isIPv4] as const;
const IPV6 = [library.isIPv6, hosts.isIPv6WithPaddedQuad] as const;
const REGEX = [library.isRegex, isRegexWithoutFlags] as const;
const DRAFT_3 = "draft 3, section 5.23";
const RELATIVE_POINTER = "draft-handrews-relative-json-pointer-01";

/** Up to 2019-09 every `email` is also an `idn-email`, though the two cite different grammars. */
const isIdnMailboxOrAddrSpec: StringTest = (text) =>
  email.isIdnMailbox(text) || email.isAddrSpecWithComments(text);

// deno-fmt-ignore
const ROWS: readonly FormatRow[] = [
  ["date-time", 3, 3, DRAFT_3, ...DATE_TIME, dates.isDraft3DateTime],
  ["date-time", 4, 2020, "RFC 3339 5.6", ...DATE_TIME],
  ["date-time", V1, V1, "RFC 9557 4.1",
    dates.withSuffix(dates.isPublishedDateTime), dates.withSuffix(dates.isDateTimeOnAnyDay)],
  ["date", 3, 3, DRAFT_3, library.isDate],
  ["date", 7, V1, "RFC 3339 5.6", library.isDate],
  ["time", 3, 3, DRAFT_3, dates.isDraft3Time, dates.isPartialTime],
  ["time", 7, V1, "RFC 3339 5.6", dates.isFullTime],
  ["duration", 2019, V1, "RFC 3339 appendix A", dates.isDurationInAnyCase, library.isDuration],
  ["email", 3, 3, DRAFT_3, ...ADDR_SPEC, ...MAILBOX],
  ["email", 4, 2019, "RFC 5322 3.4.1", ...ADDR_SPEC],
  ["email", 2020, V1, "RFC 5321 4.1.2", ...MAILBOX],
  ["idn-email", 7, 2019, "RFC 6531", ...IDN_MAILBOX, isIdnMailboxOrAddrSpec],
  ["idn-email", 2020, V1, "RFC 6531 3.3", ...IDN_MAILBOX],
  ["host-name", 3, 3, DRAFT_3, ...PLAIN_HOSTNAME, hosts.isPreferredHostname],
  ["hostname", 4, 6, "RFC 1034 3.1", ...PLAIN_HOSTNAME, hosts.isPreferredHostname],
  ["hostname", 7, 7, "RFC 1034 3.1 and RFC 5891 4.4", ...PUNYCODE_HOSTNAME, hosts.isPreferredHostname],
  ["hostname", 2019, 2020, "RFC 1123 2.1 and RFC 5891 4.4", ...PUNYCODE_HOSTNAME],
  ["hostname", V1, V1, "RFC 1123 2.1", ...PUNYCODE_HOSTNAME],
  ["idn-hostname", 7, 2020, "RFC 5890 2.3.2.3", ...IDN],
  ["idn-hostname", V1, V1, "UTS 46", hosts.isMappedIdn, hosts.withFinalDot(hosts.isMappedIdn)],
  ["ip-address", 3, 3, DRAFT_3, ...IPV4],
  ["ipv4", 4, V1, "RFC 2673 3.2", ...IPV4],
  ["ipv6", 3, 3, DRAFT_3, ...IPV6],
  ["ipv6", 4, 6, "RFC 2373 2.2", ...IPV6],
  ["ipv6", 7, V1, "RFC 4291 2.2", ...IPV6],
  ["uri", 3, 3, DRAFT_3, isUri],
  ["uri", 4, 2020, "RFC 3986", isUri],
  // The text of v1 defines `uri` as an IRI, and its official tests do not.
  ["uri", V1, V1, "RFC 3987", isUri, isIri],
  ["uri-reference", 6, V1, "RFC 3986", withFutureHosts(library.isUriReference)],
  ["iri", 7, V1, "RFC 3987", isIri],
  ["iri-reference", 7, V1, "RFC 3987", withFutureHosts(library.isIriReference)],
  ["uuid", 2019, V1, "RFC 4122", library.isUuid],
  ["uri-template", 6, V1, "RFC 6570", library.isUriTemplate, identifiers.isStrictUriTemplate],
  ["json-pointer", 6, V1, "RFC 6901 5", library.isJsonPointer],
  ["relative-json-pointer", 7, 2019, RELATIVE_POINTER, identifiers.isRelativePointer],
  // 2020-12 cites that draft by name, but with the date and the editor of its successor.
  ["relative-json-pointer", 2020, 2020, RELATIVE_POINTER,
    identifiers.isShiftedRelativePointer, identifiers.isRelativePointer],
  ["relative-json-pointer", V1, V1, RELATIVE_POINTER, identifiers.isRelativePointer],
  ["regex", 3, 3, "ECMA-262", ...REGEX],
  ["regex", 7, V1, "ECMA-262", ...REGEX],
];

/** The format of strings that a release defines under this name, if the reference can test it. */
export function findFormat(release: number, name: unknown): Format | undefined {
  const row = ROWS.find((row) => row[0] === name && row[1] <= release && release <= row[2]);
  if (!row) return undefined;
  const [, , , document, ...readings] = row;
  return { document, readings };
}
