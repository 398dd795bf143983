import { SVG_NAMESPACE } from '../captured.ts';
import { absoluteUrl, replaceAllUrls } from '../css.ts';

/** A picture that the snapshot holds itself is given an address that starts with this. */
const COPIED_ADDRESS = 'copied:';

/** Null where the pixels came from another origin, which the browser keeps from us. */
export function pixelsOf(source: HTMLImageElement | HTMLCanvasElement): string | null {
  try {
    if ('toDataURL' in source) return source.toDataURL();
    const canvas = document.createElement('canvas');
    canvas.width = source.naturalWidth;
    canvas.height = source.naturalHeight;
    canvas.getContext('2d', { willReadFrequently: true })?.drawImage(source, 0, 0);
    return canvas.toDataURL();
  } catch {
    return null;
  }
}

/** Gives each picture an address, and keeps one copy of each that could not be fetched later. */
export class PictureCopier {
  readonly dataUrls: Record<string, string | null> = {};
  readonly loaded = new Set<string>();
  readonly #addresses = new Map<string | Element, string>();
  readonly #baseUrl: string;

  constructor(baseUrl: string) {
    this.#baseUrl = baseUrl;
  }

  /** Undefined for an element that shows no picture. */
  addressOf(element: Element, name: string, attributes: Readonly<Record<string, string>>): string | undefined {
    if (name === 'canvas') {
      const canvas = element as HTMLCanvasElement;
      return canvas.width && canvas.height ? this.#keep(canvas, () => pixelsOf(canvas)) : undefined;
    }
    if (name === 'img') return this.#addressOfImage(element as HTMLImageElement, attributes);
    const url =
      name === 'image' && element.namespaceURI === SVG_NAMESPACE && (attributes.href ?? attributes['xlink:href']);
    return url ? this.#addressAt(url) : undefined;
  }

  withAddresses(css: string): string {
    return replaceAllUrls(css, (url) => this.#addressAt(url));
  }

  #addressOfImage(image: HTMLImageElement, { src, srcset }: Readonly<Record<string, string>>): string | undefined {
    const { currentSrc, naturalWidth } = image;
    const url = srcset ? currentSrc || srcset.trim().split(/,?\s/)[0] : src || currentSrc;
    if (!url) return undefined;
    const address = this.#addressAt(url);
    // An image whose `src` has just been changed still shows the last one.
    if (!naturalWidth || address !== currentSrc) return address;
    if (address.startsWith('blob:')) return this.#keep(address, () => pixelsOf(image));
    this.loaded.add(address);
    return address;
  }

  #addressAt(url: string): string {
    return /^\s*data:/i.test(url) ? this.#keep(url, () => url.trim()) : absoluteUrl(url, this.#baseUrl);
  }

  #keep(source: string | Element, copy: () => string | null): string {
    let address = this.#addresses.get(source);
    if (!address) {
      address = COPIED_ADDRESS + this.#addresses.size;
      this.#addresses.set(source, address);
      this.dataUrls[address] = copy();
    }
    return address;
  }
}
