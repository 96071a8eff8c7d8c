// The stack of an error that an adapter threw. This runs in a module's own process, and so must not
// import a package.

const FIRST_FRAMES = 6;
const LAST_FRAMES = 3;

function stackFrames(error: unknown): string[] {
  try {
    const stack = error instanceof Error ? String(error.stack) : "";
    return stack.split("\n").filter((line) => /^\s+at /.test(line)).map((line) => line.trim());
  } catch {
    return [];
  }
}

/**
 * The frames of the adapter and of what it called, innermost first, one a line. The frames of the
 * runtime are left out, and so are those from the file `callerUrl` outwards.
 */
export function adapterStack(error: unknown, callerUrl: string): string | undefined {
  const all = stackFrames(error);
  // Once jiti has loaded a module, frames name files by path and not by URL.
  const callerPath = decodeURIComponent(new URL(callerUrl).pathname).replace(/^\/(?=\w:)/, "");
  const end = all.findIndex((frame) =>
    frame.includes(callerUrl) || frame.replaceAll("\\", "/").includes(callerPath)
  );
  const frames = all.slice(0, end < 0 ? undefined : end)
    .filter((frame) => !/[( ](ext|node):/.test(frame));
  const hidden = frames.length - FIRST_FRAMES - LAST_FRAMES;
  if (hidden > 1) frames.splice(FIRST_FRAMES, hidden, `… ${hidden} more frames`);
  return frames.join("\n") || undefined;
}
