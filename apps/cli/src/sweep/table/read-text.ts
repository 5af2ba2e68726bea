import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";

const MAX_BYTES = 2e8;
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

async function readBytes(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new Error(`it is over the limit of ${MAX_BYTES / 1e6} MB`);
      chunks.push(chunk);
    }
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot read ${quote(path)}: ${CAUSES[code] ?? message}`);
  }
  return Buffer.concat(chunks);
}

/** UTF-16 shows by its mark, or by the zero byte of its first letter. Digits are the same in every 8-bit code page. */
function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** The text of a file in any usual encoding, or of standard input if the path is `-`. */
export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\0")) {
    throw new InputError(
      `${quote(path)} is not text in UTF-8 or UTF-16; save a spreadsheet as CSV, and unpack an archive`,
    );
  }
  return text;
}
