import { lazy } from '../../runtime/lazy.ts';
import { copyBytes, isBytes } from '../image-source.ts';
import { hasKey, type ContentKind } from '../kind.ts';
import type { Snapshot } from './hold.ts';
import type { FileContent, FileWithOptions, HeldFileContent } from './types.ts';

export type { FileContent } from './types.ts';

/** By name, since a canvas may come from another frame, and Node has none of these classes. */
const FILE_CLASSES = /^(Blob|File|HTMLCanvasElement|OffscreenCanvas|HTMLImageElement|ImageData|ImageBitmap)$/;

const loadFiles = lazy('the file reader', () => import('./file-plan.ts'));

const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

/** Copies at once what the caller could change. */
function snapshot(source: unknown): Snapshot {
  if (isBytes(source)) return { source: new Blob([copyBytes(source) as BlobPart]) };
  if (!/Canvas|Image/.test(classOf(source))) return { source };
  // A failure is reported later, by the code that has the words for it.
  const picture = globalThis.createImageBitmap?.(source as ImageBitmapSource).catch(() => undefined);
  return { source, picture, url: (source as HTMLImageElement).src };
}

/** A picture or a PDF. */
export const fileKind: ContentKind<FileContent, HeldFileContent> = {
  recognises: (content): content is FileContent =>
    isBytes(content) || FILE_CLASSES.test(classOf(content)) || hasKey(content, 'file'),
  async hold(content) {
    if (!hasKey(content, 'file')) {
      const copy = snapshot(content);
      return (await loadFiles()).holdFile(copy);
    }
    const { file, ...options } = content as FileWithOptions;
    const copies = [file].flat().map(snapshot);
    // Through JSON, since frameworks hand over proxies that cannot be cloned.
    const optionsJson = JSON.stringify(options);
    return (await loadFiles()).holdFiles(copies, optionsJson);
  },
  plan: async (content, context) => (await loadFiles()).filePlan(content, context),
  preload: async () => (await loadFiles()).preloadFiles(),
};
