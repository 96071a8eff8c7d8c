import assert from "node:assert/strict";
import { helpText, readArguments } from "./command.ts";
import run from "./run.ts";

Deno.test("flags repeat, take inline values and end at --", () => {
  assert.deepEqual(
    readArguments(run, ["a", "--case", "-1", "--case=--help", "--verbose", "--", "--b"]),
    {
      values: { case: ["-1", "--help"], verbose: true },
      positionals: ["a", "--b"],
    },
  );
});

Deno.test("a mistake in the arguments is named, with what was probably meant", () => {
  const rows: [string[], RegExp][] = [
    [["--dialcet", "7"], /Unknown option --dialcet\. Did you mean.*--dialect/],
    [["--reporter", "jsno"], /Did you mean.*json/],
    [["--case", "--verbose"], /--case needs a value/],
    [["--verbose=no"], /takes no value/],
    [["--output", "a", "--output", "b"], /given twice/],
  ];
  for (const [args, message] of rows) {
    assert.throws(() => readArguments(run, args), { name: "CannotRun", message });
  }
});

Deno.test("help wins over mistakes, and lists every flag", () => {
  assert.equal(readArguments(run, ["--nonsense", "--adapter", "--help"]), undefined);
  for (const name of Object.keys(run.flags)) {
    assert.match(helpText(run), new RegExp(`^  --${name} `, "m"));
  }
});
