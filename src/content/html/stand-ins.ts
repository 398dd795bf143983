import { SVG_NAMESPACE } from './captured.ts';
import { readDataUrl } from './capture/download.ts';
import { loadImage, type Realm } from './policy.ts';

/** A shorter `data:` URL costs little, however often it is shown. */
export const MIN_HEAVY_CHARS = 8000;
const STAND_IN = /data:image\/svg\+xml;stand-in=\d+;base64,[\w+/=]+/g;
const SVG_TAG = /<svg\s[^>]*>/;
const SVG_SIZE = /\s(width|height|viewBox)\s*=\s*("[ -~]*?"|'[ -~]*?')/g;

/** An SVG may have a shape and no size, which its natural width and height do not tell. */
async function sizeAttributesOf(url: string, realm: Realm): Promise<string> {
  const { naturalWidth, naturalHeight } = await loadImage(url, realm);
  const tag = url.startsWith('data:image/svg') ? SVG_TAG.exec(await readDataUrl(url).text()) : undefined;
  return tag ? (tag[0].match(SVG_SIZE) ?? []).join('') : ` width="${naturalWidth}" height="${naturalHeight}"`;
}

/**
 * Blank pictures that take the place of heavy ones during layout. The browser copies a `data:` URL for each element that
 * shows it, and a logo may be in each of a thousand rows.
 */
export class StandIns {
  readonly #byUrl = new Map<string, string>();
  readonly #urls = new Map<string, string>();

  /** A damaged picture gets none. */
  async add(url: string, realm: Realm): Promise<void> {
    const size = url.length < MIN_HEAVY_CHARS ? undefined : await sizeAttributesOf(url, realm).catch(() => undefined);
    if (size === undefined) return;
    const standIn = `data:image/svg+xml;stand-in=${this.#urls.size};base64,${btoa(`<svg xmlns="${SVG_NAMESPACE}"${size}/>`)}`;
    this.#byUrl.set(url, standIn);
    this.#urls.set(standIn, url);
  }

  /** The URL to lay out with. */
  for(url: string): string {
    return this.#byUrl.get(url) ?? url;
  }

  isIn(text: string): boolean {
    return this.#urls.size > 0 && text.search(STAND_IN) >= 0;
  }

  /** Puts back the real pictures. Their URLs are made safe inside quotes, in CSS and in XML alike. */
  restore(text: string): string {
    if (this.#urls.size === 0) return text;
    return text.replace(STAND_IN, (standIn) =>
      (this.#urls.get(standIn) ?? '').replace(/["\\<>&\s]/g, encodeURIComponent),
    );
  }
}
