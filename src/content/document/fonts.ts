import type { ParagraphReader } from '../../layout/prose/paragraph-reader.ts';
import { msg } from '../../messages/message.ts';
import { misuse, OposError, toOposError } from '../../model/error.ts';
import { BUILT_IN_FONTS, type Font, type OwnFont } from '../../model/font.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import type { PlanContext } from '../kind.ts';
import { at, formError } from './fault.ts';
import type { PrintDocument } from './types.ts';

/** The fonts by name. `mono` is the grid, which has no font. */
export type DocumentFonts = ReadonlyMap<string, Font | undefined>;

/** This is enough for the largest fonts for Chinese. */
const MAX_FONT_BYTES = 32_000_000;
const MAX_SHOWN_URL_CHARS = 80;
const HASHED_AT_ONCE_BYTES = 100_000;
const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** FNV-1a. The browser's own digests are missing from pages that are not secure, which may still make previews. */
async function hashOf(bytes: Uint8Array): Promise<number> {
  const yieldIfDue = timeSlicer();
  let hash = FNV_OFFSET;
  for (let start = 0; start < bytes.length; start += HASHED_AT_ONCE_BYTES) {
    for (const byte of bytes.subarray(start, start + HASHED_AT_ONCE_BYTES)) hash = Math.imul(hash ^ byte, FNV_PRIME);
    await yieldIfDue();
  }
  return hash >>> 0;
}

async function readFont(url: string, readFile: PlanContext['readFile']): Promise<OwnFont> {
  const read = await readFile(url).catch((thrown: unknown) => {
    // The reader's own errors speak of an image.
    const { reason, cause } = toOposError(thrown);
    if (reason === 'bad-image') misuse('A data URL must hold the font in base64.');
    if (reason !== 'not-found') throw thrown;
    const address = url.slice(0, MAX_SHOWN_URL_CHARS);
    const wording = cause
      ? msg(
          'The font "{address}" could not be fetched. Check its address, the network and that its server allows this site.',
          { address },
        )
      : msg('The font "{address}" does not exist. Check its address.', { address });
    throw new OposError(reason, wording, { cause });
  });
  const file = read instanceof Blob ? read : new Blob([read.slice()]);
  if (file.size > MAX_FONT_BYTES)
    throw new OposError('too-big', msg('A font may have {max} MB at most.', { max: MAX_FONT_BYTES / 1e6 }));
  const hash = await hashOf(new Uint8Array(await file.arrayBuffer()));
  return { id: `own-${file.size}-${hash}`, file };
}

/** Every `font` in the value, with its path. */
function* fontNamesIn(value: unknown, path: string): Generator<{ name: string; path: string }> {
  if (typeof value !== 'object' || value === null) return;
  if ('font' in value && typeof value.font === 'string') yield { name: value.font, path: `${path}.font` };
  for (const [key, inner] of Object.entries(value)) {
    if (typeof inner === 'object')
      yield* fontNamesIn(inner, Array.isArray(value) ? `${path}[${key}]` : `${path}.${key}`);
  }
}

/** Checks each font's name, and reads those of the document's own fonts that it uses. */
export async function documentFontsOf(
  checked: PrintDocument,
  readFile: PlanContext['readFile'],
  reader: ParagraphReader,
): Promise<DocumentFonts> {
  const ownUrls = new Map(Object.entries(checked.fonts ?? {}));
  const fonts = new Map<string, Font | undefined>([['mono', undefined]]);
  for (const name of BUILT_IN_FONTS) fonts.set(name, name);
  const known = [...new Set([...fonts.keys(), ...ownUrls.keys()])];

  const content = checked.type === 'label' ? { items: checked.items } : { blocks: checked.blocks };
  for (const { name, path } of fontNamesIn({ font: checked.font, ...content }, '')) {
    if (!known.includes(name)) {
      throw formError(
        path.slice(1),
        `must be ${known.map((font) => `"${font}"`).join(', ')} or a name in "fonts", not "${name}".`,
      );
    }
    const url = ownUrls.get(name);
    if (url === undefined) continue;
    ownUrls.delete(name);
    await at(`fonts.${name}`, async () => {
      const font = await readFont(url, readFile);
      await reader.tryFace({ font, bold: false });
      fonts.set(name, font);
    });
  }
  return fonts;
}
