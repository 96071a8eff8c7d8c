import assert from "node:assert/strict";
import { DIALECTS, V1 } from "../../format/dialects.ts";
import { SchemaIndex } from "../../locations/schema_index.ts";
import { CannotEvaluate, evaluate, OPEN_POINTS, otherAnswers } from "../mod.ts";

/** "valid" or "invalid", with a question mark where the other answer is allowed too. */
function answer(release, format, instance) {
  const dialect = DIALECTS.find((dialect) => dialect.release === release);
  const index = new SchemaIndex({ schema: { format } }, dialect);
  const [slot, options] = [[{ instance }, "instance"], { assertFormats: true }];
  const trace = evaluate(index, slot, options);
  const isOpen = [...trace.openPoints].some((point) => OPEN_POINTS[point].undefinedBehaviour) ||
    otherAnswers(index, slot, trace, options).some(({ valid }) => valid !== trace.valid);
  return `${trace.valid ? "valid" : "invalid"}${isOpen ? "?" : ""}`;
}

const NOON = "2021-03-04T12:00:00Z";
const ANSWERS = {
  "email": [
    [2020, "ann@[198.051.100.007]", "valid"],
    [2020, "ann@[198.51.100.256]", "invalid"],
    [2020, "ann@[ipv6:fe80::1.02.3.4]", "valid"],
    [2020, "ann@[IPv6:1:2:3:4:5:6::7]", "invalid"],
    [2020, "ann@[IPv6:nonsense]", "invalid"],
    [2020, "ann@[x400:c=gb]", "invalid?"],
    [2020, '"a@\\"b"@example.org', "valid"],
    [2020, "ann@under_score.example", "invalid"],
    [2020, `${"a".repeat(65)}@example.org`, "valid?"],
    [2019, "ann@under_score.example", "valid"],
    [7, "ann@[any text]", "valid"],
    [7, "ann(at (her) home)@example.org", "invalid?"],
    [7, '"ann".lee@example.org', "invalid?"],
    [7, "ann(open@example.org", "invalid"],
    [4, "ann lee@example.org", "invalid"],
  ],
  "idn-email": [
    [2020, "zoë@bücher.example", "valid"],
    [2020, "zoë@[010.0.0.1]", "valid"],
    [2020, "zoë@ab--cd.example", "valid"],
    [2020, '"\\ë"@example.org', "invalid"],
    [2020, "zoë@BÜCHER.example", "valid?"],
    [2020, "ann@under_score.example", "invalid"],
    [7, "ann@under_score.example", "invalid?"],
  ],
  "hostname": [
    [7, "r3--cache.example", "valid"],
    [V1, "r3--cache.example", "valid"],
    [V1, "xn--a.example", "invalid?"],
    [6, "xn--a.example", "valid"],
    [2020, "example.org.", "invalid?"],
    [2020, "4u.example", "valid"],
    [4, "4u.example", "valid?"],
    [2020, "a_b.example", "invalid"],
    [4, `${"a.".repeat(127)}a`, "invalid?"],
    [4, `${"a.".repeat(128)}a`, "invalid"],
  ],
  "idn-hostname": [[7, "r3--cache.bücher.example", "valid"], [7, "ｂücher.example", "valid?"]],
  "ipv4": [[7, "10.01.0.1", "valid?"], [7, "10.0001.0.1", "invalid"]],
  "date-time": [
    [7, "2016-12-31t23:59:60z", "valid"],
    [7, "2040-06-30T23:59:60Z", "invalid?"],
    [7, "2016-12-31T12:00:60Z", "invalid"],
    [3, "2021-03-04T12:00:00+01:00", "valid?"],
    [2020, `${NOON}[Europe/Oslo]`, "invalid"],
    [V1, `${NOON}[!Europe/Oslo][u-ca=islamic-civil]`, "valid"],
    [V1, `${NOON}[+01:00]`, "valid"],
    ...["[+25:00]", "[Europe//Oslo]", "[Europe/..]", "[a/1]", "[U-CA=x]", "[k=a--b]", "[k=v][UTC]"]
      .map((suffix) => [V1, NOON + suffix, "invalid"]),
  ],
  "duration": [[2020, "p2dt3h", "valid?"], [2020, "PT1\u017f", "invalid"]],
  "relative-json-pointer": [
    [7, "1-2/a", "invalid"],
    [2019, "0+1", "invalid"],
    [2020, "0+1", "valid?"],
    [V1, "0+1", "invalid"],
    [7, "2#", "valid"],
  ],
  "uri": [[7, "http://[v7.a]/", "valid"], [7, "urn:é", "invalid"], [V1, "urn:é", "invalid?"]],
  "uri-template": [[6, "{!a}", "valid?"], [6, "{a", "invalid"]],
  "regex": [[7, "\\-", "invalid?"], [7, "(", "invalid"]],
  "int8": [[V1, 127, "valid"], [V1, 128, "invalid"], [V1, 0.5, "invalid"], [V1, "x", "valid"]],
  "http-date": [[V1, "soon", "valid?"], [V1, 1, "valid"]],
};

for (const [format, rows] of Object.entries(ANSWERS)) {
  Deno.test(`\`${format}\` follows the document that each release cites`, () => {
    assert.deepEqual(
      rows.map(([release, instance]) => [release, instance, answer(release, format, instance)]),
      rows,
    );
  });
}

Deno.test("v1 refuses a format that neither it nor its registry has", () => {
  assert.throws(() => answer(V1, "int7", 1), CannotEvaluate);
});

Deno.test("no format throws on a string that is nearly right", () => {
  const parts = ["a@", "[", "]", "v1.", "x:", "::", "//", "\ud800", "xn--", "%", "60", '"', "\\"];
  const texts = parts.flatMap((a) => parts.flatMap((b) => [`a@[${a}${b}]`, `a://[${a}${b}]`]));
  for (const format of ["email", "idn-email", "idn-hostname", "uri", "iri", "iri-reference"]) {
    for (const text of texts) assert.match(answer(2020, format, text), /valid/);
  }
});
