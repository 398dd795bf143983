// The drop-in script bundles this file, so it imports no errors or messages.

import { isElement, read } from '../content/html/snapshot/dom.ts';
import { takeSnapshot } from '../content/html/snapshot/snapshot.ts';
import { pageOf, showsFile } from '../content/url/page.ts';
import type { Content } from '../print/content.ts';

/** Browsers give a site about 5 MB of local storage, so larger content could not be kept anyway. */
const MAX_BYTES = 4_000_000;
const MAX_VALUES = 200_000;
const MAX_PIXELS = 4_000_000;
const BYTES_KEY = '$base64';
const NUMBER_KEY = '$number';
const CHARS_PER_CALL = 0x2000;

/** A blob can only be read asynchronously, so that starts when it is copied, in the hope that it ends in time. */
const bytesOfBlobs = new WeakMap<Blob, Uint8Array>();

/** Goes by name, since a value may come from another frame. */
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);
const isPicture = (value: unknown): boolean => /Canvas|^(HTMLImageElement|ImageData|ImageBitmap)$/.test(classOf(value));
const isBlob = (value: unknown): value is Blob => /^(Blob|File)$/.test(classOf(value));

function copyPicture(picture: HTMLImageElement | HTMLCanvasElement | ImageData): unknown {
  if ('complete' in picture && !picture.naturalWidth) throw new RangeError('The image has not loaded.');
  const { width, height } =
    'complete' in picture ? { width: picture.naturalWidth, height: picture.naturalHeight } : picture;
  if (width * height > MAX_PIXELS) throw new RangeError('The picture is too large.');
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  if ('data' in picture) context?.putImageData(picture, 0, 0);
  else context?.drawImage(picture, 0, 0);
  return canvas;
}

function copyData(value: unknown, budget: { values: number }, key = ''): unknown {
  if (--budget.values < 0) throw new RangeError('The content is too large.');
  // The page that prints the copy may be at another address.
  const isAddress = ['url', 'baseUrl', 'src'].includes(key) && (typeof value === 'string' || classOf(value) === 'URL');
  if (isAddress && !/^data:|\{[{%]/.test(value as string)) return new URL(value as string, document.baseURI).href;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => copyData(item, budget, key === 'data' ? key : ''));
  if (isPicture(value)) return copyPicture(value as HTMLCanvasElement);
  if (isBlob(value)) {
    const note = (bytes: ArrayBuffer): unknown => bytesOfBlobs.set(value, new Uint8Array(bytes));
    if (value.size <= MAX_BYTES) value.arrayBuffer().then(note, () => {});
    return value;
  }
  if (ArrayBuffer.isView(value) || classOf(value) === 'ArrayBuffer') {
    const view = ArrayBuffer.isView(value) ? value : new Uint8Array(value as ArrayBuffer);
    if (view.byteLength > MAX_BYTES) throw new RangeError('The file is too large.');
    return new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice();
  }
  if ('toJSON' in value || classOf(value) !== 'Object') return JSON.parse(JSON.stringify(value));
  // A document's rows are the user's own data, whatever their columns are called.
  const entries = Object.entries(value).map(([name, item]) => [
    name,
    copyData(item, budget, key === 'data' ? key : name),
  ]);
  return Object.fromEntries(entries);
}

/** Whether the content is a part of a live page, which `copyContent` copies just as printing it would. */
export function isMarkup(content: unknown): content is Element | Document | Window {
  const page = pageOf(content);
  return page === undefined ? isElement(content) && !isPicture(content) : page !== null && !showsFile(page);
}

/** A copy that prints the same from any page of this site. Undefined for content that is wrong, or too large. */
export function copyContent(content: Content): Content | undefined {
  try {
    const page = pageOf(content);
    if (isMarkup(content)) return takeSnapshot(page ?? (content as Element)) as unknown as Content;
    if (page !== undefined) return page ? { url: read(page, 'URL') } : undefined;
    const isSource = classOf(content) === 'Object' && 'html' in (content as object);
    const whole = isSource
      ? { ...(content as object), baseUrl: (content as { baseUrl?: string }).baseUrl ?? '' }
      : content;
    return copyData(whole, { values: MAX_VALUES }) as Content;
  } catch {
    return undefined;
  }
}

function base64Of(bytes: Uint8Array | undefined): string {
  if (!bytes) throw new RangeError('The file has not been read.');
  let text = '';
  for (let start = 0; start < bytes.length; start += CHARS_PER_CALL) {
    text += String.fromCharCode(...bytes.subarray(start, start + CHARS_PER_CALL));
  }
  return btoa(text);
}

/** JSON for data that holds a copy of content. Throws if a file in it cannot be read at once. */
export function stringify(data: unknown): string {
  return JSON.stringify(data, (_key, value: unknown) => {
    // JSON would write `null`, and a miscalculated price would print as a blank.
    if (typeof value === 'number' && !Number.isFinite(value)) return { [NUMBER_KEY]: String(value) };
    if (typeof value !== 'object') return value;
    if (ArrayBuffer.isView(value)) return { [BYTES_KEY]: base64Of(value as Uint8Array) };
    if (isBlob(value)) return { [BYTES_KEY]: base64Of(bytesOfBlobs.get(value)) };
    return isPicture(value) ? { [BYTES_KEY]: (value as HTMLCanvasElement).toDataURL().split(',')[1] } : value;
  });
}

export function parse(json: string): unknown {
  return JSON.parse(json, (_key, value: Partial<Record<string, unknown>> | null) => {
    const [base64, number] = [value?.[BYTES_KEY], value?.[NUMBER_KEY]];
    if (typeof base64 === 'string') return Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
    return typeof number === 'string' ? Number(number) : value;
  });
}
