import { imageBlock } from '../../layout/block.ts';
import { blockRow } from '../../layout/row.ts';
import { OposError } from '../../model/error.ts';
import { MAX_IMAGE_FILE_BYTES } from '../../model/limits.ts';
import { prepareImage } from '../../raster/client.ts';
import type { ContentKind } from '../kind.ts';
import { planFlow } from '../plan.ts';

export type FileContent = Blob;

export const fileKind: ContentKind<FileContent, Blob> = {
  recognises: (content) => content instanceof Blob,
  async hold(file) {
    if (file.size > MAX_IMAGE_FILE_BYTES) return file;
    // A picked file is only a reference to the disk, where it may change.
    const bytes = await file.arrayBuffer().catch((cause: unknown) => {
      throw new OposError('bad-image', 'The image file cannot be read. Pick it again.', { cause });
    });
    return new Blob([bytes], { type: file.type });
  },
  async plan(file, { setup }) {
    const { widthDots, labelLengthDots } = setup.paper;
    const fit = { maxWidthDots: widthDots, maxHeightDots: labelLengthDots, tooWide: 'shrink' } as const;
    return planFlow([blockRow(imageBlock(await prepareImage(file, fit)), 'center')], setup);
  },
};
