import { msg } from '../messages/message.ts';
import { latin1Bytes } from '../model/bytes.ts';
import { misuse, OposError } from '../model/error.ts';
import type { Pixels } from '../raster/client.ts';

/** Stands where OPOS has a file name: a URL, the file itself, or the `ImageData` of a canvas. */
export type ImageSource = ImageFile | Pixels;
type ImageFile = string | URL | Blob | Uint8Array | ArrayBuffer;

const FETCH_TIMEOUT_MS = 30_000;
const MAX_SHOWN_URL_CHARS = 80;

export function isBytes(value: unknown): value is ArrayBufferView | ArrayBuffer {
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}

/** A copy, since the caller may reuse its buffer before the call's turn comes. */
export function copyBytes(bytes: ArrayBufferView | ArrayBuffer): Uint8Array {
  const view = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice();
}

/** Decoded here because a strict content security policy forbids fetching even these. */
function readDataUrl(url: string): Uint8Array {
  const [, type = '', data = ''] = /^data:([^,]*),(.*)$/is.exec(url) ?? [];
  try {
    // An SVG is often written out as text, with a bare % here and there.
    const text = data.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
    if (/;base64$/i.test(type)) return latin1Bytes(atob(text));
    if (/^image\/svg/i.test(type)) return new TextEncoder().encode(text);
  } catch {
    // Reported below.
  }
  throw new OposError('bad-image', msg('A data URL must hold an image in base64, or an SVG.'));
}

export function isPixels(source: ImageSource): source is Pixels {
  return typeof source === 'object' && source !== null && 'data' in source;
}

export async function readImage(source: ImageFile): Promise<Blob | Uint8Array> {
  if (source instanceof Blob) return source;
  if (isBytes(source)) return copyBytes(source);
  if (typeof source !== 'string' && !(source instanceof URL))
    misuse('An image must be a URL, a Blob, bytes or ImageData.');
  const url = String(source);
  if (/^data:/i.test(url)) return readDataUrl(url);

  const address = url.slice(0, MAX_SHOWN_URL_CHARS);
  const unreachable = (cause: unknown): never => {
    const wording = msg(
      'The image "{address}" could not be fetched. Check its address, the network and that its server allows this site.',
      { address },
    );
    throw new OposError('not-found', wording, { cause });
  };
  const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) }).catch(unreachable);
  // Many servers answer an unknown path with the site's front page.
  const isPage = response.headers.get('content-type')?.startsWith('text/html');
  if (!response.ok || isPage) {
    throw new OposError('not-found', msg('The image "{address}" does not exist. Check its address.', { address }));
  }
  return response.blob().catch(unreachable);
}
