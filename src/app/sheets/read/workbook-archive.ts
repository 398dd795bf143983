import { decodeXML } from 'entities/decode';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { Parser } from 'saxen';
import { msg } from '../../../messages/message.ts';
import { invalid } from '../../../model/error.ts';
import { refuseFormat } from './refusals.ts';

export const WORKBOOK_PART = 'xl/workbook.xml';

const MAX_UNPACKED_BYTES = 150_000_000;
/** Deflate packs about 1,000 to 1 at best, so one such step unpacks to 16 MB at most. */
const PACKED_STEP_BYTES = 16_384;
const PARSED_STEP_BYTES = 1_048_576;
/** The parts that hold cells. Pictures, charts and pivot caches are never unpacked. */
const NEEDED_PART = /^xl\/(_rels\/workbook\.xml\.rels|(worksheets\/)?[^/]+\.xml)$/;

/** Gives an element's attribute by its name, without any namespace prefix. */
export type Attribute = (name: string) => string | undefined;

/** Hears the elements of a part, by their names without any namespace prefix. */
export interface XmlListener {
  open(name: string, attribute: Attribute): void;
  /** `text` is what stands between the element's last inner tag, if it has one, and its end. */
  close?(name: string, text: string): void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function refuseSize(): never {
  const megabytes = MAX_UNPACKED_BYTES / 1e6;
  return invalid(msg('It unpacks to over {megabytes} MB. Split it up, or save the one sheet as CSV.', { megabytes }));
}

function refuseOtherArchive(names: readonly string[]): never {
  if (names.includes('content.xml')) refuseFormat(msg('This is an OpenDocument file (.ods).'));
  if (names.some((name) => name.endsWith('.iwa'))) refuseFormat(msg('This is a Numbers file.'));
  if (names.includes('xl/workbook.bin')) refuseFormat(msg('This is a binary Excel workbook (.xlsb).'));
  if (names.includes('word/document.xml')) refuseFormat(msg('This is a Word document.'));
  return invalid(msg('This is a ZIP file. Unpack it, and choose the sheet that is inside.'));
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
  for (let at = 0; at < bytes.length; at += PACKED_STEP_BYTES) {
    archive.push(bytes.subarray(at, at + PACKED_STEP_BYTES));
    if (unpackedBytes > MAX_UNPACKED_BYTES) refuseSize();
  }
}

function parserFor(listener: XmlListener): Parser {
  const parser = new Parser();
  let text = '';
  parser.on('openTag', (name, attributes) => {
    text = '';
    listener.open(localName(name), (wanted) => {
      const all = attributes();
      const value = all[wanted] ?? all[Object.keys(all).find((key) => localName(key) === wanted) ?? ''];
      return value && decodeXML(value);
    });
  });
  parser.on('text', (part) => (text += decodeXML(part)));
  parser.on('cdata', (part) => (text += part));
  parser.on('closeTag', (name) => listener.close?.(localName(name), text));
  return parser;
}

/** The XML parts of an .xlsx file. Only the part that is being read is held unpacked. */
export class WorkbookArchive {
  readonly #bytes: Uint8Array;

  /** Refuses a ZIP file that is no workbook, or is too large. */
  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    const names: string[] = [];
    let declaredBytes = 0;
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        names.push(name);
        if (NEEDED_PART.test(name)) declaredBytes += originalSize;
        return false;
      },
    });
    if (!names.includes(WORKBOOK_PART)) refuseOtherArchive(names);
    if (declaredBytes > MAX_UNPACKED_BYTES) refuseSize();
    checkTrueSize(bytes);
  }

  /** A part that the file lacks has no elements. */
  read(partName: string | undefined, listener: XmlListener): void {
    const isWanted = ({ name }: { name: string }): boolean => name === partName && NEEDED_PART.test(name);
    const [part] = Object.values(unzipSync(this.#bytes, { filter: isWanted }));
    if (!part) return;
    const parser = parserFor(listener);
    const decoder = new TextDecoder();
    for (let at = 0; at < part.length; at += PARSED_STEP_BYTES) {
      parser.write(decoder.decode(part.subarray(at, at + PARSED_STEP_BYTES), { stream: true }));
    }
    parser.end();
  }
}
