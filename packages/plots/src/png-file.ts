import { deflateSync } from "node:zlib";

/** The signature and the header chunk, which every PNG file starts with. */
const HEADER_BYTES = 33;

/** The checksum of a chunk. Node's own is missing before version 20.15. */
function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  const [length, checksum] = [Buffer.alloc(4), Buffer.alloc(4)];
  length.writeUInt32BE(data.length);
  checksum.writeUInt32BE(crc32(body));
  return Buffer.concat([length, body, checksum]);
}

/** A PNG file with a `Description` added, as an iTXt chunk: UTF-8, not compressed, and of no stated language. */
export function withDescription(png: Uint8Array, text: string): Uint8Array {
  const description = chunk("iTXt", Buffer.from(`Description\0\0\0\0\0${text}`));
  return Buffer.concat([png.subarray(0, HEADER_BYTES), description, png.subarray(HEADER_BYTES)]);
}

/** A PNG file of `rows` from the top, each of which holds places in a `palette` of at most 256 colours. */
export function indexedPng(rows: readonly Uint8Array[], palette: readonly (readonly number[])[]): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0]);
  header.writeUInt32BE(rows[0].length, 0);
  header.writeUInt32BE(rows.length, 4);
  // Each row starts with its filter, which is none.
  const pixels = deflateSync(Buffer.concat(rows.flatMap((row) => [Uint8Array.of(0), row])));
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", header),
    chunk("PLTE", Uint8Array.from(palette.flat())),
    chunk("IDAT", pixels),
    chunk("IEND", new Uint8Array(0)),
  ]);
}
