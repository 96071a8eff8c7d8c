import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { scratch } from "../../tests/support.ts";
import { lockPath, writeFile } from "./write_file.ts";

const bytes = (text: string) => [...text].map((character) => new TextEncoder().encode(character));
const textOf = (path: string) => fs.readFileSync(path, "utf8");

Deno.test("writing keeps a link, the mode and the owner, and leaves nothing behind", () => {
  using folder = scratch({ "real.json": "old" });
  const [real, link] = [join(folder.path, "real.json"), join(folder.path, "link.json")];
  fs.chmodSync(real, 0o660);
  // Only the superuser can write a file as someone other than its owner without a second account.
  if (Deno.uid() === 0) fs.chownSync(real, 1234, 5678);
  fs.symlinkSync(real, link);
  const attributes = () => {
    const { mode, uid, gid } = fs.statSync(real);
    return [
      mode,
      uid,
      gid,
      fs.lstatSync(link).isSymbolicLink(),
      fs.readdirSync(folder.path).length,
    ];
  };
  const before = attributes();
  writeFile(link, bytes("new"));
  assert.deepEqual([textOf(real), attributes()], ["new", before]);
});

Deno.test("a hard link sees the new text, whether that is longer or shorter", () => {
  using folder = scratch({ "a.json": "old" });
  const [a, b] = [join(folder.path, "a.json"), join(folder.path, "b.json")];
  fs.linkSync(a, b);
  for (const text of ["much longer", "x"]) {
    writeFile(a, bytes(text), () => true);
    assert.deepEqual([textOf(b), fs.readdirSync(folder.path).length], [text, 2]);
  }
});

Deno.test("a dangling link stays, and the file is made where it leads", () => {
  using folder = scratch();
  const link = join(folder.path, "link.json");
  fs.symlinkSync("new/real.json", link);
  writeFile(link, bytes("new"));
  assert.deepEqual([fs.readlinkSync(link), textOf(join(folder.path, "new/real.json"))], [
    "new/real.json",
    "new",
  ]);
});

Deno.test("a name of the greatest length can be written", () => {
  const name = `${"n".repeat(250)}.json`;
  using folder = scratch({ [name]: "old" });
  writeFile(join(folder.path, name), bytes("new"), () => true);
  assert.equal(textOf(join(folder.path, name)), "new");
});

Deno.test("a read-only file, a folder, a device and a loop of links are refused", () => {
  using folder = scratch({ "a.json": "old" });
  const [file, loop] = [join(folder.path, "a.json"), join(folder.path, "loop")];
  fs.chmodSync(file, 0o444);
  fs.symlinkSync("loop", loop);
  const rows = [[file, /read-only/], [folder.path, /folder/], ["/dev/null", /device/], [
    loop,
    /loop\./,
  ]];
  for (const [path, message] of rows) {
    assert.throws(() => writeFile(path, bytes("new")), { name: "CannotRun", message });
  }
  assert.equal(textOf(file), "old");
});

Deno.test("the draft of a private file is private, and locks other writers out", () => {
  using folder = scratch({ "a.json": "old" });
  const file = join(folder.path, "a.json");
  fs.chmodSync(file, 0o600);
  let meanwhile;
  writeFile(file, bytes("new"), () => {
    meanwhile = [
      fs.statSync(lockPath(file)).mode & 0o777,
      writeFile(file, bytes("other"), () => true),
    ];
    return true;
  });
  assert.deepEqual([meanwhile, textOf(file)], [[0o600, "busy"], "new"]);
});
