import type { LabelDocument, LabelItem } from '../../../index.ts';
import { invalid } from '../../../model/error.ts';
import { FONT_NAMES } from '../../ui/words.ts';
import { dataUrlOf } from './data-url.ts';

export const FONT_EXTENSIONS = ['.ttf', '.otf', '.woff', '.woff2'];

/** The font travels inside the template, and inside each job. */
const MAX_FONT_MB = 5;
const MAX_NAME_CHARS = 40;

export function isFontFile({ name }: File): boolean {
  return FONT_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension));
}

function nameOf(file: File): string {
  const name =
    file.name
      .replace(/\.\w+$/, '')
      .replace(/[\s_-]+/g, ' ')
      .trim()
      .slice(0, MAX_NAME_CHARS) || 'My font';
  return Object.hasOwn(FONT_NAMES, name) ? `My ${name}` : name;
}

/** Checks that the browser can read the file. The result is an entry for a label's `fonts`. */
export async function readFont(file: File): Promise<[name: string, url: string]> {
  const url = await dataUrlOf(file, MAX_FONT_MB);
  try {
    await new FontFace('trial', await file.arrayBuffer()).load();
  } catch {
    invalid(`“${file.name}” is not a font, or is damaged. Choose a TrueType, OpenType or WOFF file.`);
  }
  return [nameOf(file), url];
}

/** The fonts that an item names, for itself or for some of its words. */
export function fontsOf(item: LabelItem): string[] {
  if (item.type !== 'text') return [];
  const spans = typeof item.text === 'string' ? [] : item.text.filter((span) => typeof span !== 'string');
  return [item, ...spans].flatMap(({ font }) => font ?? []);
}

function withoutFontNamed<Look extends { font?: string }>(look: Look, name: string): Look {
  const rest = { ...look };
  if (rest.font === name) delete rest.font;
  return rest;
}

/** Text that was set in the font goes back to the label's own. */
export function withoutFont(label: LabelDocument, name: string): LabelDocument {
  const items = label.items.map((item): LabelItem => {
    if (item.type !== 'text') return item;
    const { text } = item;
    const spans =
      typeof text === 'string'
        ? text
        : text.map((span) => (typeof span === 'string' ? span : withoutFontNamed(span, name)));
    return { ...withoutFontNamed(item, name), text: spans };
  });
  const fonts = Object.fromEntries(Object.entries(label.fonts ?? {}).filter(([other]) => other !== name));
  return { ...withoutFontNamed(label, name), items, fonts };
}
