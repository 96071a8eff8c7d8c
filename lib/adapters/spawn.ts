import { spawn as spawnProcess } from "node:child_process";
import { statSync } from "node:fs";
import process from "node:process";
import { type Invocation, windowsInvocation } from "./command_line.ts";

/** A running program, in a process group of its own. */
export interface RunningProgram {
  stdout: AsyncIterable<Uint8Array>;
  stderr: AsyncIterable<Uint8Array>;
  /** Resolves to "code 1" or "signal SIGSEGV". */
  exited: Promise<string>;
  /** Never fails. A program that has stopped reading is noticed by its exit or by a timeout. */
  write(text: string): void;
  closeInput(): void;
  /** Kills the program and everything that it started. */
  kill(): void;
}

const IS_WINDOWS = process.platform === "win32";
const DETACHED = !IS_WINDOWS;

function ending(code: number | null, signal: string | null): string {
  return signal ? `signal ${signal}` : `code ${code}`;
}

function ignore(): void {}

function killGroup(pid: number, killAlone: () => void): void {
  // An --allow-run that is limited to some programs forbids groups, and trying would prompt.
  const isAllowed = !globalThis.Deno ||
    Deno.permissions.querySync({ name: "run" }).state === "granted";
  for (const kill of [...isAllowed ? [() => process.kill(-pid, "SIGKILL")] : [], killAlone]) {
    try {
      return void kill();
    } catch {
      // It has gone already, or the system has no process groups.
    }
  }
}

/**
 * The chunks of a stream, each valid until the next is read. They share one buffer, where the
 * stream's own iterator would make a new one for each short reply.
 */
async function* readChunks(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader({ mode: "byob" });
  try {
    for (let buffer = new ArrayBuffer(64 * 1024);;) {
      const { value, done } = await reader.read(new Uint8Array(buffer));
      if (done) return;
      yield value;
      buffer = value.buffer;
    }
  } finally {
    await reader.cancel();
  }
}

/** Deno's own API passes the environment on without needing --allow-env. */
function spawnInDeno({ program, args, isVerbatim }: Invocation): RunningProgram {
  const options = {
    args,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
    detached: DETACHED,
    windowsRawArguments: isVerbatim,
  } as const;
  const child = new Deno.Command(program, options).spawn();
  const input = child.stdin.getWriter();
  return {
    stdout: readChunks(child.stdout),
    stderr: child.stderr,
    exited: child.status.then(({ code, signal }) => ending(code, signal)),
    write: (text) => void input.write(new TextEncoder().encode(text)).catch(ignore),
    closeInput: () => void input.close().catch(ignore),
    kill: () => killGroup(child.pid, () => child.kill("SIGKILL")),
  };
}

function spawnInNode({ program, args, isVerbatim }: Invocation): Promise<RunningProgram> {
  const child = spawnProcess(program, args, {
    detached: DETACHED,
    windowsVerbatimArguments: isVerbatim,
  });
  child.stdin.on("error", ignore);
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("spawn", () =>
      resolve({
        stdout: child.stdout,
        stderr: child.stderr,
        exited: new Promise((done) =>
          child.on("exit", (code, signal) => done(ending(code, signal)))
        ),
        write: (text) => void child.stdin.write(text),
        closeInput: () => void child.stdin.end(),
        kill: () => killGroup(child.pid!, () => child.kill("SIGKILL")),
      }));
  });
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

export async function spawn(program: string, args: string[]): Promise<RunningProgram> {
  const invocation = IS_WINDOWS
    ? windowsInvocation(program, args, { env: process.env, isFile })
    : { program, args };
  return globalThis.Deno ? spawnInDeno(invocation) : await spawnInNode(invocation);
}
