import { msg, wordingOf, type Message } from '../../../messages/message.ts';
import { warning, type Warn } from '../../../model/warning.ts';
import type { CapturedFont } from '../captured.ts';
import { unquoted, urlsIn } from '../css.ts';
import type { Frame } from '../frame.ts';
import { isText, type Shown } from '../shown-tree.ts';
import { fontFaceDescriptors, webFont } from '../web-fonts.ts';
import { downloadOnce, shownUrl } from './download.ts';

/** An `@font-face` rule. */
export interface FontRule extends Omit<CapturedFont, 'file'> {
  /** Its `src`, with absolute URLs. */
  readonly sources: string;
}

/** Formats that old icon fonts list first, and that no browser reads today. */
const OBSOLETE_FONT_FILE = /\.(eot|svg)([?#]|$)/i;
const COUNTER_CHARS = '0123456789.';
/** Each download is read once, so that all the receipts in a font share its bytes. */
const files = new WeakMap<Blob, CapturedFont['file']>();

/** All the text that is set in each font, by the font's `font` shorthand. */
function textByFont(printed: readonly Shown[]): Map<string, string> {
  const texts = new Map<string, string>();
  const add = ({ fontStyle, fontWeight, fontFamily }: CSSStyleDeclaration, text: string): void => {
    const font = `${fontStyle} ${fontWeight} 16px ${fontFamily}`;
    if (text.trim()) texts.set(font, (texts.get(font) ?? '') + text + text.toUpperCase());
  };
  for (const { element, style, pseudos, children } of printed) {
    for (const child of children) if (isText(child)) add(style, child.data);
    if (element.localName === 'input') add(style, element.getAttribute('value') ?? '');
    if (style.display === 'list-item') add(style, COUNTER_CHARS);
    for (const pseudo of pseudos.values()) {
      add(pseudo, pseudo.content.includes('counter') ? pseudo.content + COUNTER_CHARS : unquoted(pseudo.content));
    }
  }
  return texts;
}

/**
 * Has the browser match weights, styles and Unicode ranges. Each rule becomes a face that has no file,
 * and the faces that the browser then tries to load are the ones that the text needs.
 */
async function rulesInUse(frame: Frame, texts: Map<string, string>, rules: readonly FontRule[]): Promise<FontRule[]> {
  const { FontFace, document: page } = frame.window;
  const faces = rules.map(({ family, descriptors }) => {
    return new FontFace(family, 'local(no-such-font)', fontFaceDescriptors(descriptors));
  });
  for (const face of faces) page.fonts.add(face);
  await Promise.allSettled(Array.from(texts, ([font, text]) => page.fonts.load(font, text)));
  return rules.filter((_rule, index) => faces[index]?.status !== 'unloaded');
}

/** Takes the first of the rule's files that loads, as a browser does. */
async function captureFont({ family, descriptors, sources }: FontRule, warn: Warn): Promise<CapturedFont[]> {
  let firstFailure: Message | undefined;
  for (const url of urlsIn(sources).filter((url) => !OBSOLETE_FONT_FILE.test(url))) {
    try {
      const blob = await downloadOnce(url);
      const font = { family, descriptors, file: files.get(blob) ?? new Uint8Array(await blob.arrayBuffer()) };
      files.set(blob, font.file);
      await webFont(font).face.load();
      return [font];
    } catch (error) {
      firstFailure ??= msg('The font {url} could not be loaded, so another stands in for {family}. {cause}', {
        url: shownUrl(url),
        cause: wordingOf(error),
        family,
      });
    }
  }
  if (firstFailure) warn(warning('skipped', firstFailure));
  return [];
}

/** A `FontFace` that a script made does not tell where its file is. */
function warnOfScriptedFonts(
  fonts: Iterable<string>,
  rules: readonly FontRule[],
  hostFamilies: readonly string[],
  warn: Warn,
): void {
  const scripted = new Set(hostFamilies.map(unquoted));
  for (const { family } of rules) scripted.delete(family);
  for (const font of fonts) {
    const [family = ''] = font
      .replace(/^.*? 16px /, '')
      .split(',')
      .map(unquoted);
    if (!scripted.has(family)) continue;
    const message = msg(
      'The font {family} is in no style sheet that can be read, so another stands in for it. Give it an @font-face rule.',
      { family },
    );
    warn(warning('skipped', message));
  }
}

/** The files of the web fonts that the printed text is set in, and no others. */
export async function captureFonts(
  frame: Frame,
  printed: readonly Shown[],
  rules: readonly FontRule[],
  hostFamilies: readonly string[],
  warn: Warn,
): Promise<CapturedFont[]> {
  const texts = textByFont(printed);
  warnOfScriptedFonts(texts.keys(), rules, hostFamilies, warn);
  const used = await rulesInUse(frame, texts, rules);
  return (await Promise.all(used.map((rule) => captureFont(rule, warn)))).flat();
}
