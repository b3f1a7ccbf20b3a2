// The records around the one deflated entry of a zip file, as PKWARE's APPNOTE.TXT lays them out.

export interface ZipEntry {
  readonly name: string;
  readonly modified: Date;
  readonly size: number;
  readonly compressedSize: number;
  readonly crc: number;
}

/** Where the local header has the CRC, which the two sizes follow. */
export const ZIP_CHECKSUM_OFFSET = 14;

const SEE_ZIP64 = 0xffffffff;
/** Below 4 GiB by more than deflating can add, as the header's length is fixed before the compressed size is known. */
const ZIP64_FROM = 0xff000000;
const UTF8_NAME = 0x800;
const DEFLATED = 8;

type Field = readonly [bytes: 2 | 4 | 8, value: number];

function record(...fields: Field[]): Buffer {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const buffer = Buffer.alloc(8);
      buffer.writeBigUInt64LE(BigInt(value));
      return buffer.subarray(0, bytes);
    }),
  );
}

const isLarge = (entry: ZipEntry): boolean => entry.size >= ZIP64_FROM;
const versionOf = (entry: ZipEntry): Field => [2, isLarge(entry) ? 45 : 20];

function extraOf(entry: ZipEntry): Buffer {
  return isLarge(entry) ? record([2, 1], [2, 16], [8, entry.size], [8, entry.compressedSize]) : record();
}

/** What the local header and the central directory both say. */
function describe(entry: ZipEntry): Field[] {
  const { modified: at } = entry;
  const year = Math.min(Math.max(at.getFullYear() - 1980, 0), 127);
  return [
    versionOf(entry),
    [2, UTF8_NAME],
    [2, DEFLATED],
    [2, (at.getHours() << 11) | (at.getMinutes() << 5) | (at.getSeconds() >> 1)],
    [2, (year << 9) | ((at.getMonth() + 1) << 5) | at.getDate()],
    [4, entry.crc],
    [4, isLarge(entry) ? SEE_ZIP64 : entry.compressedSize],
    [4, isLarge(entry) ? SEE_ZIP64 : entry.size],
    [2, Buffer.byteLength(entry.name)],
    [2, extraOf(entry).length],
  ];
}

export function zipHeader(entry: ZipEntry): Buffer {
  return Buffer.concat([record([4, 0x04034b50], ...describe(entry)), Buffer.from(entry.name), extraOf(entry)]);
}

export function zipTrailer(entry: ZipEntry): Buffer {
  // The zeros are the comment's length, the disk, two sets of attributes, and the offset of the local header.
  const fixed = record([4, 0x02014b50], versionOf(entry), ...describe(entry), [2, 0], [2, 0], [2, 0], [4, 0], [4, 0]);
  const directory = Buffer.concat([fixed, Buffer.from(entry.name), extraOf(entry)]);
  const start = zipHeader(entry).length + entry.compressedSize;
  const { length } = directory;
  const offset = Math.min(start, SEE_ZIP64);
  const end = record([4, 0x06054b50], [2, 0], [2, 0], [2, 1], [2, 1], [4, length], [4, offset], [2, 0]);
  if (!isLarge(entry)) return Buffer.concat([directory, end]);
  const version = versionOf(entry);
  const end64 = record([4, 0x06064b50], [8, 44], version, version, [8, 0], [8, 1], [8, 1], [8, length], [8, start]);
  const locator = record([4, 0x07064b50], [4, 0], [8, start + length], [4, 1]);
  return Buffer.concat([directory, end64, locator, end]);
}
