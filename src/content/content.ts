import type { PrintDocument } from '../document/types.ts';
import { imageBlock } from '../layout/block.ts';
import { paginate, type FlowPart } from '../layout/flow.ts';
import { blockRow } from '../layout/row.ts';
import { invalid } from '../model/error.ts';
import type { Paper } from '../model/paper.ts';
import { textFlow } from '../opos/text-flow.ts';
import { readImage } from '../pipeline/image-source.ts';
import { planOf, type Plan, type Setup } from '../pipeline/plan.ts';
import { prepareImage } from '../raster/client.ts';
import { lazy } from '../runtime/lazy.ts';

/** Text with `ESC|` sequences, an image file, or a document. */
export type Content = string | Blob | PrintDocument;

/** The files behind a document's image URLs. Planning adds those that it has to fetch. */
export type FetchedImages = Map<string, Blob | Uint8Array>;

export const loadDocuments = lazy('the document layout', () => import('../document/document-plan.ts'));

async function imageFlow(image: Blob, { widthDots, labelLengthDots }: Paper): Promise<FlowPart[]> {
  const fit = { maxWidthDots: widthDots, maxHeightDots: labelLengthDots, tooWide: 'shrink' } as const;
  return [blockRow(imageBlock(await prepareImage(image, fit)), 'center')];
}

export async function contentPlan(content: Content, setup: Setup, images: FetchedImages = new Map()): Promise<Plan> {
  const { paper, hasCutter } = setup;
  if (typeof content === 'string' || content instanceof Blob) {
    const flow = await (typeof content === 'string' ? textFlow(content, paper) : imageFlow(content, paper));
    return planOf((await paginate(flow, paper, hasCutter)).sheets);
  }
  if (typeof content !== 'object' || !content) invalid('The content must be a string, an image Blob or a document.');
  const { documentPlan } = await loadDocuments();
  return documentPlan(content, setup, async (src) => {
    const file = images.get(src) ?? (await readImage(src));
    if (!src.startsWith('data:')) images.set(src, file);
    return file;
  });
}
