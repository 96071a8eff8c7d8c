const MAX_LINE_MIB = 32;

/**
 * The lines of a byte stream that are not blank, however its chunks fall. At a line that is too
 * long it calls `onTooLong`, and only then closes the stream and throws.
 */
export async function* readLines(
  stream: AsyncIterable<Uint8Array>,
  onTooLong?: () => Promise<unknown>,
): AsyncGenerator<string, undefined> {
  const decoder = new TextDecoder();
  let partial = "";
  for await (const chunk of stream) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop()!;
    yield* lines.filter((line) => line.trim() !== "");
    if (partial.length > MAX_LINE_MIB * 2 ** 20) {
      await onTooLong?.();
      throw new Error(
        `The adapter wrote a line of more than ${MAX_LINE_MIB} MiB without ending it.`,
      );
    }
  }
  if (partial.trim() !== "") yield partial;
}
