import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** What each part of the reference folder is needed for. docs/development.md says where they come from. */
const PARTS = {
  vectors: "the streams of the vendor's SDK",
  images: 'BMP Suite and PngSuite',
  escpos: 'real ESC/POS streams',
  zpl: "real ZPL labels, with Labelary's pictures of them",
  cases: "other people's files",
  'reference/constants.json': 'the constants of UnifiedPOS',
};

/** Empty when there is none, and the tests that read it are skipped. */
export const referenceDir = process.env.SATO_REFERENCE_DIR ?? '';

/** Runs once before the tests. What it returns runs after them, where a notice is seen. */
export default function checkReferenceData() {
  const missing = Object.keys(PARTS).filter((part) => !referenceDir || !existsSync(join(referenceDir, part)));
  if (missing.length === 0) return undefined;
  const list = missing.map((part) => `  ${part}: ${PARTS[part]}`).join('\n');
  if (referenceDir || process.env.REQUIRE_REFERENCE) {
    throw new Error(`Reference data is missing. Set SATO_REFERENCE_DIR to a folder that holds:\n${list}`);
  }
  return () => console.warn(`\nSkipped the tests that read these, since SATO_REFERENCE_DIR is not set:\n${list}\n`);
}
