import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { invalid, OposError } from '../../../model/error.ts';
import { refuseFormat } from './csv.ts';

const MAX_UNPACKED_BYTES = 150_000_000;
/** Deflate packs about 1,000 to 1 at best, so one such step unpacks to 16 MB at most. */
const STEP_BYTES = 16_384;
/** The parts that hold cells. Pictures, charts and pivot caches are never unpacked. */
const NEEDED_PART = /^xl\/(_rels\/workbook\.xml\.rels|(worksheets\/)?[^/]+\.xml)$/;

function refuseSize(): never {
  return invalid(`It unpacks to over ${MAX_UNPACKED_BYTES / 1e6} MB. Split it up, or save the one sheet as CSV.`);
}

function listParts(bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

/** The sizes in a ZIP file's directory may be untrue, so the parts are first unpacked only to be counted. */
function checkTrueSize(bytes: Uint8Array): void {
  let unpackedBytes = 0;
  const archive = new Unzip((part) => {
    if (!NEEDED_PART.test(part.name)) return;
    part.ondata = (error, chunk) => (unpackedBytes += error ? 0 : chunk.length);
    part.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    archive.push(bytes.subarray(at, at + STEP_BYTES));
    if (unpackedBytes > MAX_UNPACKED_BYTES) refuseSize();
  }
}

function describeOtherArchive(names: readonly string[]): string {
  if (names.includes('content.xml')) return 'an OpenDocument file (.ods)';
  if (names.some((name) => name.endsWith('.iwa'))) return 'a Numbers file';
  if (names.includes('xl/workbook.bin')) return 'a binary Excel workbook (.xlsb)';
  if (names.includes('word/document.xml')) return 'a Word document';
  return invalid('This is a ZIP file. Unpack it, and choose the sheet that is inside.');
}

/** The XML parts of an .xlsx file, by name. */
export function unpackWorkbook(bytes: Uint8Array): Record<string, Uint8Array> {
  try {
    const sizes = listParts(bytes);
    if (!sizes.has('xl/workbook.xml')) refuseFormat(describeOtherArchive([...sizes.keys()]));
    const declaredBytes = [...sizes].reduce((sum, [name, size]) => sum + (NEEDED_PART.test(name) ? size : 0), 0);
    if (declaredBytes > MAX_UNPACKED_BYTES) refuseSize();
    checkTrueSize(bytes);
    return unzipSync(bytes, { filter: ({ name }) => NEEDED_PART.test(name) });
  } catch (error) {
    if (error instanceof OposError) throw error;
    return invalid('This workbook (.xlsx) is damaged or cut short. Save or download it again.');
  }
}
