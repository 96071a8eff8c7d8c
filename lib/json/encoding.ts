/** How a file's text is stored, so that it can be written back the same way. */
export interface Encoding {
  name: "utf-8" | "utf-16le" | "utf-16be";
  bom: boolean;
}

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** Set when the bytes are not text in a supported encoding. */
  fault?: { offset: number; message: string };
}

export const UTF_8: Encoding = { name: "utf-8", bom: false };

/**
 * Detects the encoding. JSON starts with an ASCII character, so a zero byte shows UTF-16 even
 * without a byte-order mark.
 */
function detect([a, b, c]: Uint8Array): Encoding {
  if (a === 0xff && b === 0xfe) return { name: "utf-16le", bom: true };
  if (a === 0xfe && b === 0xff) return { name: "utf-16be", bom: true };
  if (a && b === 0) return { name: "utf-16le", bom: false };
  if (a === 0 && b) return { name: "utf-16be", bom: false };
  return { name: "utf-8", bom: a === 0xef && b === 0xbb && c === 0xbf };
}

function isUtf32([a, b, c, d]: Uint8Array): boolean {
  return (a === 0 && b === 0 && d !== 0) || (a !== 0 && c === 0 && d === 0 && (!b || b === 0xfe));
}

export function encode(text: string, { name, bom }: Encoding): Uint8Array {
  const marked = bom ? `\ufeff${text}` : text;
  if (name === "utf-8") return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let i = 0; i < marked.length; i++) {
    view.setUint16(i * 2, marked.charCodeAt(i), name === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}

/** Where the first undecodable byte is. A replacement character may also be meant as written. */
function firstBadCharacter(text: string, bytes: Uint8Array, encoding: Encoding): number {
  const again = encode(text, encoding);
  const same = again.subarray(0, Math.max(0, again.findIndex((byte, i) => byte !== bytes[i])));
  const before = new TextDecoder(encoding.name).decode(same, { stream: true });
  return Math.max(0, text.indexOf("\ufffd", before.length));
}

export function decode(bytes: Uint8Array): Decoded {
  if (bytes.length >= 4 && isUtf32(bytes)) {
    return { text: "", encoding: UTF_8, fault: { offset: 0, message: "The file is UTF-32." } };
  }
  const encoding = detect(bytes);
  try {
    return { text: new TextDecoder(encoding.name, { fatal: true }).decode(bytes), encoding };
  } catch {
    const text = new TextDecoder(encoding.name).decode(bytes);
    const message = encoding.name === "utf-8"
      ? "This character is not UTF-8: the file was probably saved in a legacy code page such as Windows-1252."
      : "This character is not valid UTF-16.";
    return { text, encoding, fault: { offset: firstBadCharacter(text, bytes, encoding), message } };
  }
}
