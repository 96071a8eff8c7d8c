import assert from "node:assert/strict";
import { splitCommand, windowsInvocation } from "./command_line.ts";

Deno.test("a backslash escapes on Linux, and is part of a path on Windows", () => {
  assert.deepEqual(splitCommand(String.raw`run a\ b`, "linux"), ["run", "a b"]);
  assert.deepEqual(
    splitCommand(String.raw`"C:\My Tools\py.exe"  tests\a.py --in='b c\' "" \\host\d`, "win32"),
    ["C:\\My Tools\\py.exe", "tests\\a.py", "--in=b c\\", "", "\\\\host\\d"],
  );
  assert.throws(() => splitCommand('py "a', "win32"), /Close each quote/);
  assert.throws(() => splitCommand(" ", "win32"), /is empty/);
});

const FILES = ["C:\\My Tools\\npx", "C:\\My Tools\\npx.cmd", "C:\\bin\\py.exe", "C:\\bin\\py.cmd"];
const machine = {
  env: { PATH: 'C:\\bin;"C:\\My Tools"', PATHEXT: ".exe;.bat;.cmd", ComSpec: "C:\\cmd.exe" },
  isFile: (path: string) => [...FILES, "tools\\run.bat"].includes(path),
};

Deno.test("on Windows a .cmd shim is found, and cmd.exe leaves its arguments alone", () => {
  assert.deepEqual(windowsInvocation("npx", ["a&b %c%", 'd"', "e\\"], machine), {
    program: "C:\\cmd.exe",
    args: ["/d", "/s", "/c", String.raw`"C:\My^ Tools\npx.cmd ^"a^&b^ ^%c^%^" ^"d\^"^" ^"e\\^""`],
    isVerbatim: true,
  });
  for (const program of ["tools/run", ".\\tools\\run.bat"]) {
    assert.equal(windowsInvocation(program, [], machine).args.at(-1), '"tools\\run.bat"');
  }
});

Deno.test("on Windows any other program is started as it is named", () => {
  for (const program of ["py", "absent"]) {
    assert.deepEqual(windowsInvocation(program, ["a b"], machine), { program, args: ["a b"] });
  }
});
