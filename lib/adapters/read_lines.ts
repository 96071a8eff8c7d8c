const MAX_LINE_CHARACTERS = 32 * 1024 * 1024;

/** The lines of a byte stream that are not blank, however its chunks fall. */
export async function* readLines(
  stream: AsyncIterable<Uint8Array>,
): AsyncGenerator<string, undefined> {
  const decoder = new TextDecoder();
  let partial = "";
  for await (const chunk of stream) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop()!;
    yield* lines.filter((line) => line.trim() !== "");
    if (partial.length > MAX_LINE_CHARACTERS) {
      throw new Error(
        `The adapter wrote a line of more than ${
          MAX_LINE_CHARACTERS / 2 ** 20
        } MiB without ending it.`,
      );
    }
  }
  if (partial.trim() !== "") yield partial;
}
