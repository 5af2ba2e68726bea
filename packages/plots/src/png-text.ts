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

/** A PNG file with a `Description` added, as an iTXt chunk: UTF-8, not compressed, and of no stated language. */
export function withDescription(png: Uint8Array, text: string): Uint8Array {
  const body = Buffer.from(`iTXtDescription\0\0\0\0\0${text}`);
  const [length, checksum] = [Buffer.alloc(4), Buffer.alloc(4)];
  length.writeUInt32BE(body.length - 4);
  checksum.writeUInt32BE(crc32(body));
  return Buffer.concat([png.subarray(0, HEADER_BYTES), length, body, checksum, png.subarray(HEADER_BYTES)]);
}
