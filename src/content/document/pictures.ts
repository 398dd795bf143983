import { imageBlock, type Block } from '../../layout/block.ts';
import { msg } from '../../messages/message.ts';
import { warning, type Warn } from '../../model/warning.ts';
import { prepareImage } from '../../raster/client.ts';
import { at } from './fault.ts';
import type { Picture } from './types.ts';

/** Gives the file behind an image's `src`. */
export type ImageLoader = (src: string) => Promise<Blob | Uint8Array>;

export interface PictureFit {
  readonly widthDots: number | undefined;
  readonly maxWidthDots: number;
  readonly maxHeightDots: number | undefined;
}

export function pictureBlock(
  { src, dither }: Picture,
  fit: PictureFit,
  loadImage: ImageLoader,
  path: string,
): Promise<Block> {
  return at(`${path}.src`, async () => {
    const file = await loadImage(src);
    return imageBlock(
      await prepareImage(file, { ...fit, tooWide: 'shrink', dither: dither === false ? 'threshold' : 'auto' }),
    );
  });
}

export function warnIfBlank(picture: Block, path: string, warn: Warn): void {
  if (picture.items.length > 0) return;
  const wording = msg('The picture is too light to leave any ink, so the paper stays blank there. Use a darker one.');
  warn(warning('no-ink', wording, `${path}.src`));
}
