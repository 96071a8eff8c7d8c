import assert from "node:assert/strict";
import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../../tests/support.ts";
import { findFiles, readSource } from "./files.ts";
import { MAX_FILE_BYTES } from "./limits.ts";

Deno.test("a folder gives its JSON files once each, in order, even with a loop of links", () => {
  using folder = scratch({
    "b.json": {},
    "a é/c d.JSON": {},
    "notes.txt": "",
    ".hidden.json": {},
    "node_modules/x.json": {},
  });
  symlinkSync(folder.path, join(folder.path, "a é", "loop"));
  symlinkSync("b.json", join(folder.path, "alias.json"));
  assert.deepEqual(findFiles([folder.path, join(folder.path, "b.json")]).map(({ name }) => name), [
    "a é/c d.JSON",
    "b.json",
  ]);
});

Deno.test("a link that leads nowhere is a problem of its own", () => {
  using folder = scratch({ "good.json": {} });
  symlinkSync("self.json", join(folder.path, "self.json"));
  const problems = findFiles([folder.path]).map(({ read }) =>
    read().problems.map(({ rule, line }) => `${rule}:${line}`)
  );
  assert.deepEqual(problems, [[], ["unreadable:1"]]);
});

Deno.test("a missing path cannot be run", () => {
  assert.throws(() => findFiles(["no/such/folder"]), {
    name: "CannotRun",
    message: /no\/such\/folder: no such file/,
  });
});

Deno.test("a file past the size limit is refused unread", () => {
  using folder = scratch({ "big.json": "" });
  truncateSync(join(folder.path, "big.json"), MAX_FILE_BYTES + 1);
  assert.match(
    readSource(join(folder.path, "big.json")).problems[0]!.message,
    /larger than 64 MiB/,
  );
});

Deno.test("a device that never ends is refused at the size limit", () => {
  assert.equal(readSource("/dev/zero").problems[0]!.rule, "limit");
});
