// `format` (2020-12 validation, 7).

import * as formats from "@hyperjump/json-schema-formats";
import { V1 } from "../../format/dialects.ts";
import { isString } from "../../json/json.ts";
import { quote } from "../../system/text.ts";
import type { KeywordContext } from "../keyword.ts";

type Format = readonly [conforms: (text: string) => boolean, since: number, until?: number];

/** The package throws on a host such as `[v1.fe]`, which RFC 3986 allows, so another stands in. */
function withFutureHosts(conforms: Format[0]): Format[0] {
  return (text) => conforms(text.replace(/\[v[\da-f]+\.[\w.~!$&'()*+,;=:-]+\]/i, "[::1]"));
}

/** The package takes no leap second without a date. RFC 3339 allows one in the last minute of UTC. */
function isTime(text: string): boolean {
  const [, minute, offset] = /^(\d\d:\d\d):60(?:\.\d+)?(.*)$/s.exec(text) ?? [];
  if (minute === undefined) return formats.isTime(text);
  const start = `${minute}:00${offset}`;
  if (offset!.startsWith(".") || !formats.isTime(start)) return false;
  return new Date(`2000-01-01T${start.toUpperCase()}`).toISOString().includes("T23:59");
}

/** v1 takes the suffixes of RFC 9557: a time zone, then tags. */
function isExtendedDateTime(text: string): boolean {
  const [dateTime = ""] = text.split("[", 1);
  const suffix = /^(\[!?([a-z._][\w.+/-]*|[+-]\d\d:\d\d)\])?(\[!?[a-z_][\w-]*=[a-z\d-]+\])*$/i;
  return formats.isDateTime(dateTime) && suffix.test(text.slice(dateTime.length));
}

/** The package logs a stack trace for each host name that it rightly rejects. */
function quietly(conforms: Format[0]): Format[0] {
  return (text) => {
    const { log } = console;
    console.log = () => {};
    try {
      return conforms(text);
    } finally {
      console.log = log;
    }
  };
}

/** 7.3 */
const FORMATS: ReadonlyMap<string, readonly Format[]> = new Map(Object.entries<Format[]>({
  "date-time": [[formats.isDateTime, 3, 2020], [isExtendedDateTime, V1]],
  "date": [[formats.isDate, 3, 3], [formats.isDate, 7]],
  "time": [[(text) => formats.isTime(`${text}Z`), 3, 3], [isTime, 7]],
  "duration": [[formats.isDuration, 2019]],
  "email": [[formats.isEmail, 3]],
  "idn-email": [[quietly(formats.isIdnEmail), 7]],
  "host-name": [[formats.isHostname, 3, 3]],
  "hostname": [[formats.isHostname, 4, 6], [quietly(formats.isAsciiIdn), 7]],
  "idn-hostname": [[quietly(formats.isIdn), 7]],
  "ip-address": [[formats.isIPv4, 3, 3]],
  "ipv4": [[formats.isIPv4, 4]],
  "ipv6": [[formats.isIPv6, 3]],
  "uri": [[withFutureHosts(formats.isUri), 3]],
  "uri-reference": [[withFutureHosts(formats.isUriReference), 6]],
  "iri": [[withFutureHosts(formats.isIri), 7]],
  "iri-reference": [[withFutureHosts(formats.isIriReference), 7]],
  "uuid": [[formats.isUuid, 2019]],
  "uri-template": [[formats.isUriTemplate, 6]],
  "json-pointer": [[formats.isJsonPointer, 6]],
  "relative-json-pointer": [[formats.isRelativeJsonPointer, 7]],
  "regex": [[formats.isRegex, 3, 3], [formats.isRegex, 7]],
}));

/** The test for a format, if the release defines it. */
export function formatIn(release: number, name: unknown): Format[0] | undefined {
  return FORMATS.get(name as string)?.find(([, since, until = V1]) =>
    since <= release && release <= until
  )?.[0];
}

/** From 2019-09 it annotates any type, and from 2020-12 an unknown name does too (7.2.3). */
function annotate(context: KeywordContext): void {
  const { instance, release, value, evaluation } = context;
  const isOpen = (!isString(instance) && (release <= 7 || release === V1)) ||
    (release <= 2019 && !formatIn(release, value));
  if (!isOpen || !evaluation.readsOtherwise("format-scope")) context.annotate();
}

function conforms({ instance, release, value, evaluation }: KeywordContext): boolean {
  if (!isString(instance)) return true;
  if (release === 3 && ["color", "style", "phone"].includes(value as string)) {
    evaluation.readsOtherwise("untested-format");
  }
  if (formatIn(release, value)?.(instance) === false) return false;
  const isLeapSecond = release === V1 && value === "time" && instance.includes(":60");
  return !isLeapSecond || !evaluation.readsOtherwise("leap-second");
}

/** 7.2.1: it asserts only on request. Up to draft 7 that is for the implementation to decide. */
export function formatAnnotation(context: KeywordContext): boolean {
  const { evaluation, release } = context;
  annotate(context);
  if (evaluation.assertFormats !== undefined) return !evaluation.assertFormats || conforms(context);
  return release > 7 || conforms(context) || !evaluation.readsOtherwise("format-assertion");
}

/** 7.2.2, and v1: it asserts, and still annotates. */
export function formatAssertion(context: KeywordContext): boolean {
  const { evaluation, release, value } = context;
  annotate(context);
  if (evaluation.assertFormats === false) return true;
  if (release >= 2020 && !formatIn(release, value)) {
    context.refuse("schema", `asserts ${quote(context.text)}, which the release does not define`);
  }
  return conforms(context);
}
