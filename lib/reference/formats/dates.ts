// Dates, times and durations (RFC 3339 and RFC 9557).

import { isDate, isDateTime, isDuration, isTime } from "@hyperjump/json-schema-formats";

/** The "full-time" of RFC 3339 5.6. A leap second may stand in the last minute of a day in UTC. */
export function isFullTime(text: string): boolean {
  const [, minute, offset] = /^(\d\d:\d\d):60(?:\.\d+)?([^.]*)$/.exec(text) ?? [];
  if (minute === undefined) return isTime(text);
  const start = `${minute}:00${offset}`;
  return isTime(start) &&
    new Date(`2000-01-01T${start.toUpperCase()}`).toISOString().includes("T23:59");
}

/** A "date-time" whose leap second, if any, is one that has been published (RFC 3339 5.7). */
export function isPublishedDateTime(text: string): boolean {
  return isDateTimeOnAnyDay(text) && isDateTime(text.toUpperCase());
}

/** A "date-time" that may have a leap second on any day, since later ones cannot be foreseen. */
export function isDateTimeOnAnyDay(text: string): boolean {
  return isDate(text.slice(0, 10)) && /^[Tt]$/.test(text.charAt(10)) && isFullTime(text.slice(11));
}

/** The form that draft 3 spells out: whole seconds, in UTC. */
export function isDraft3DateTime(text: string): boolean {
  return /^.{10}T.{8}Z$/.test(text) && isPublishedDateTime(text);
}

/** Draft 3's `hh:mm:ss`. */
export function isDraft3Time(text: string): boolean {
  return text.length === 8 && isTime(`${text}Z`);
}

/** Draft 3's `hh:mm:ss`, read to allow a fraction and a leap second. */
export function isPartialTime(text: string): boolean {
  return isTime(`${text.replace(/^(.{5}):60/, "$1:59")}Z`);
}

const ZONE_PART = String.raw`(?!\.\.?[/\]])[A-Za-z._][\w.+-]*`;
const ZONE = String.raw`\[!?(?:${ZONE_PART}(?:/${ZONE_PART})*|[+-](?:[01]\d|2[0-3]):[0-5]\d)\]`;
const TAG = String.raw`\[!?[a-z_][a-z\d_-]*=[A-Za-z\d]+(?:-[A-Za-z\d]+)*\]`;
const SUFFIX = new RegExp(`^(?:${ZONE})?(?:${TAG})*$`);

/** Extends a test of "date-time" to the "date-time-ext" of RFC 9557 4.1: a time zone, then tags. */
export function withSuffix(isPlain: (text: string) => boolean): (text: string) => boolean {
  return (text) => {
    const [dateTime = ""] = text.split("[", 1);
    return isPlain(dateTime) && SUFFIX.test(text.slice(dateTime.length));
  };
}

/** The "duration" of RFC 3339 appendix A. Letters in ABNF match in either case (RFC 5234 2.3). */
export function isDurationInAnyCase(text: string): boolean {
  return isDuration(text.replace(/[a-z]/g, (letter) => letter.toUpperCase()));
}
