import { loadPreview, prepareImage } from '../../internal/pictures.ts';
import { latin1Text } from '../../model/bytes.ts';

const LOGO_FIT = { maxWidthDots: 384, maxHeightDots: 240, tooWide: 'shrink' } as const;

/** A picture as a `data:` URL. It is reduced to the dots that will print, so that any photo is small enough to keep. */
export async function logoFrom(file: Blob): Promise<string> {
  const [bitmap, { pagesToPng }] = await Promise.all([prepareImage(file, LOGO_FIT), loadPreview()]);
  return `data:image/png;base64,${btoa(latin1Text(pagesToPng([bitmap])))}`;
}
