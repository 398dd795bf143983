import type { LabelDocument, LabelItem } from '../../../index.ts';
import { msg } from '../../../messages/message.ts';
import { t } from '../../language.ts';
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
  const words = file.name.replace(/\.\w+$/, '').replace(/[\s_-]+/g, ' ');
  return words.trim().slice(0, MAX_NAME_CHARS) || t('My font');
}

/**
 * Adds a font, and gives the name by which items can ask for it. A font is known by its bytes: one that the label has
 * already keeps its name, and another one never takes a name that is in use.
 */
export function withFont(label: LabelDocument, wanted: string, url: string): [label: LabelDocument, name: string] {
  const { fonts = {} } = label;
  const known = Object.keys(fonts).find((name) => fonts[name] === url);
  if (known !== undefined) return [label, known];
  let name = wanted;
  for (let number = 2; Object.hasOwn(fonts, name) || Object.hasOwn(FONT_NAMES, name); number++)
    name = `${wanted} ${number}`;
  return [{ ...label, fonts: { ...fonts, [name]: url } }, name];
}

/** Checks that the browser can read the file. */
export async function readFont(file: File): Promise<{ name: string; url: string }> {
  const url = await dataUrlOf(file, MAX_FONT_MB);
  try {
    await new FontFace('trial', await file.arrayBuffer()).load();
  } catch {
    invalid(
      msg('“{name}” is not a font, or is damaged. Choose a TrueType, OpenType or WOFF file.', { name: file.name }),
    );
  }
  return { name: nameOf(file), url };
}

/** The fonts that an item names, for itself or for some of its words. */
export function fontsOf(item: LabelItem): string[] {
  if (item.type !== 'text') return [];
  const spans = typeof item.text === 'string' ? [] : item.text.filter((span) => typeof span !== 'string');
  return [item, ...spans].flatMap(({ font }) => font ?? []);
}

/** Gives a font's new name, or nothing for a font that is no longer to be used. */
type Renaming = (font: string) => string | undefined;

function lookWith<Look extends { font?: string }>(look: Look, rename: Renaming): Look {
  const changed = { ...look, font: look.font && rename(look.font) };
  if (changed.font === undefined) delete changed.font;
  return changed;
}

export function withFontsRenamed(item: LabelItem, rename: Renaming): LabelItem {
  if (item.type !== 'text') return item;
  const { text } = item;
  const spans =
    typeof text === 'string' ? text : text.map((span) => (typeof span === 'string' ? span : lookWith(span, rename)));
  return { ...lookWith(item, rename), text: spans };
}

/** Text that was set in the font goes back to the label's own. */
export function withoutFont(label: LabelDocument, name: string): LabelDocument {
  const drop: Renaming = (font) => (font === name ? undefined : font);
  const fonts = Object.fromEntries(Object.entries(label.fonts ?? {}).filter(([other]) => other !== name));
  return { ...lookWith(label, drop), items: label.items.map((item) => withFontsRenamed(item, drop)), fonts };
}
