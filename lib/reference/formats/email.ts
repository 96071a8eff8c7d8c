// Email addresses: the "Mailbox" of RFC 5321 and RFC 6531, and the "addr-spec" of RFC 5322.

import { isDottedQuad, isIPv6WithPaddedQuad, isMappedIdn, isUnmappedIdn } from "./hosts.ts";
import type { StringTest } from "./string_check.ts";

const ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
const DOT_ATOM = String.raw`${ATOM}(?:\.${ATOM})*`;
const LOCAL_PART = new RegExp(String.raw`^(?:${DOT_ATOM}|"(?:[ !#-\[\]-~]|\\[ -~])*")$`);
const SUB_DOMAIN = /^(?!-)[A-Za-z\d-]+(?<!-)$/;
const NON_ASCII = /[\u0080-\ud7ff\ue000-\u{10ffff}]/gu;

/** The local part and the domain. Either may hold an `@` between its quotes or brackets. */
function splitAddress(text: string): [local: string, domain: string] {
  const [, local = "", domain = ""] = /^("(?:[^"\\]|\\.)*"|[^@"]*)@(.*)$/s.exec(text) ?? [];
  return [local, domain];
}

/** RFC 5321 4.1.3. Here `::` stands for at least two groups. */
function isAddressLiteral(domain: string): boolean {
  const [, tag, address] = /^\[(IPv6:)?(.*)\]$/is.exec(domain) ?? [];
  if (address === undefined) return false;
  if (!tag) return isDottedQuad(address);
  const groups = address.split(":").filter(Boolean).length + Number(address.includes("."));
  return isIPv6WithPaddedQuad(address) && (!address.includes("::") || groups <= 6);
}

/** The "Mailbox" of RFC 5321 4.1.2. `IPv6` is the only registered tag of an address literal. */
export function isMailbox(text: string): boolean {
  const [local, domain] = splitAddress(text);
  return LOCAL_PART.test(local) &&
    (isAddressLiteral(domain) || domain.split(".").every((label) => SUB_DOMAIN.test(label)));
}

/** The "Mailbox" of RFC 6531 3.3. `isDomain` tests a domain that is not all ASCII. */
function internationalMailbox(isDomain: StringTest): StringTest {
  return (text) => {
    const [local, domain] = splitAddress(text);
    // Any other character may stand where a letter may, except after a backslash.
    const asciiLocal = local.replace(
      /\\.|[^]/gsu,
      (part) => part.startsWith("\\") ? part : part.replace(NON_ASCII, "a"),
    );
    const asciiDomain = domain.search(NON_ASCII) >= 0 && isDomain(domain) ? "a" : domain;
    return isMailbox(`${asciiLocal}@${asciiDomain}`);
  };
}

export const isIdnMailbox: StringTest = internationalMailbox(isMappedIdn);
export const isUnmappedIdnMailbox: StringTest = internationalMailbox(isUnmappedIdn);

/** Extends a test to address literals with any tag, which the grammar alone allows. */
export function withAnyTag(isAddress: StringTest): StringTest {
  return (text) => isAddress(text.replace(/@\[(?!IPv6:)[a-z\d-]*[a-z\d]:[!-Z^-~]+\]$/i, "@a"));
}

/** Narrows a test to the lengths that a mail server must accept (RFC 5321 4.5.3.1). */
export function withinLengths(isAddress: StringTest): StringTest {
  const octets = (text: string): number => new TextEncoder().encode(text).length;
  return (text) => {
    const [local, domain] = splitAddress(text);
    return isAddress(text) && octets(local) <= 64 && octets(text) <= 254 &&
      domain.split(".").every((label) => label.length <= 63);
  };
}

const QUOTED = String.raw`"(?:[\t !#-\[\]-~]|\\[\t -~])*"`;
const LITERAL = String.raw`\[[\t -Z^-~]*\]`;
const ADDR_SPEC = new RegExp(`^(?:${DOT_ATOM}|${QUOTED})@(?:${DOT_ATOM}|${LITERAL})$`);

/** The "addr-spec" of RFC 5322 3.4.1, without the comments and old forms that it discourages. */
export function isAddrSpec(text: string): boolean {
  return ADDR_SPEC.test(text);
}

/** Replaces each comment with a space. Comments nest (RFC 5322 3.2.2). */
function withoutComments(text: string): string | undefined {
  let [kept, depth] = ["", 0];
  for (const [part] of text.matchAll(/"(?:[^"\\]|\\.)*"|\[[^\]]*\]|\\.|./gs)) {
    if (part === "(") depth++;
    else if (depth === 0) kept += part;
    else if (part === ")" && --depth === 0) kept += " ";
  }
  return depth === 0 ? kept : undefined;
}

const WORD = String.raw`[ \t]*(?:${ATOM}|"(?:[^"\\]|\\.)*")[ \t]*`;
const LABEL = String.raw`[ \t]*${ATOM}[ \t]*`;
const OLD_LITERAL = String.raw`[ \t]*\[(?:[^[\]\\]|\\.)*\][ \t]*`;
const OLD_ADDR_SPEC = new RegExp(
  String.raw`^${WORD}(?:\.${WORD})*@(?:${LABEL}(?:\.${LABEL})*|${OLD_LITERAL})$`,
  "s",
);

/** The whole "addr-spec", with comments, folded lines and the old forms of RFC 5322 4.4. */
export function isAddrSpecWithComments(text: string): boolean {
  const unfolded = text.replace(/\r\n(?=[ \t])/g, "");
  return /^\p{ASCII}*$/u.test(text) && OLD_ADDR_SPEC.test(withoutComments(unfolded) ?? "");
}
