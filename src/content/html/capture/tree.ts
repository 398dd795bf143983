import type { Warn } from '../../../model/warning.ts';
import { SVG_NAMESPACE, type CapturedElement, type CapturedNode } from '../captured.ts';
import { absoluteUrl } from '../css.ts';
import { parseInert } from '../policy.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { descendantsOf, TreeCopier, type ElementSnapshot } from '../snapshot/tree.ts';
import { downloadOnce, imageLeftOut } from './download.ts';
import type { FontRule } from './fonts.ts';
import { SheetReader, type UnreadableSheet } from './style-sheets.ts';

/** The one quirk that shows on most receipts: in a page with no doctype, a table does not inherit its type. */
const QUIRKS =
  '@layer sato-printer-defaults { table { font-size: medium; font-weight: normal; font-style: normal; ' +
  'font-variant: normal; line-height: normal; white-space: normal; text-align: start } }';

export interface CapturedTree {
  readonly top: CapturedElement;
  readonly sheets: readonly string[];
  readonly fontRules: readonly FontRule[];
  readonly unreadable: readonly UnreadableSheet[];
  /** Those of the snapshot, and those of the rules. */
  readonly pictures: Snapshot['pictures'];
  readonly hasImages: boolean;
}

/** An element that is in no page is printed as if it stood alone in one. */
function asWholePage(top: CapturedElement): CapturedElement {
  const around = (name: string, child: CapturedElement): CapturedElement => {
    return { name, attributes: {}, children: [child], isAncestor: true };
  };
  return top.name === 'html' ? top : around('html', top.name === 'body' ? top : around('body', top));
}

/** The symbol that a `<use>` takes from a sprite file, with all that the symbol names in that file. */
async function fetchSymbol(href: string, baseUrl: string, warn: Warn): Promise<ElementSnapshot[]> {
  const [file = '', id = ''] = href.split('#');
  const url = absoluteUrl(file, baseUrl);
  try {
    const sprite = parseInert(await (await downloadOnce(url)).text(), 'image/svg+xml');
    return new TreeCopier(url).copyDefinitions([id], (wanted) => sprite.getElementById(wanted), new Set());
  } catch (error) {
    warn(imageLeftOut(url, error));
    return [];
  }
}

/** Fetches what a snapshot only names: its sprite files, and the style sheets that the page could not read. */
export async function captureTree(snapshot: Snapshot, warn: Warn): Promise<CapturedTree> {
  const { baseUrl, isQuirky } = snapshot;
  const elements = descendantsOf(snapshot.top);
  const names = elements.flatMap(({ attributes: { id, class: classes = '' } }) => {
    return [`#${id}`, ...classes.split(/\s+/).map((name) => `.${name}`)];
  });
  const reader = new SheetReader(new Set(names), baseUrl, warn);
  const symbols = new Map<string, ElementSnapshot[]>();
  const shadowSheets = new Map<ElementSnapshot, string[]>();
  const files = new Set(
    elements.flatMap(({ name, attributes: { href } }) => (name === 'use' && href?.[0] !== '#' && href) || []),
  );
  const hosts = elements.filter(({ shadow }) => shadow);
  const [sheets] = await Promise.all([
    reader.read(snapshot.sheets),
    ...hosts.map(async (host) => shadowSheets.set(host, await reader.read(host.shadow?.sheets ?? []))),
    ...Array.from(files, async (href) => symbols.set(href, await fetchSymbol(href, baseUrl, warn))),
  ]);

  function complete(node: ElementSnapshot): CapturedElement {
    const { shadow, children, ...tag } = node;
    return {
      ...tag,
      attributes: { ...tag.attributes },
      children: children.flatMap(completeChild),
      ...(shadow && {
        shadow: { sheets: shadowSheets.get(node) ?? [], children: shadow.children.flatMap(completeChild) },
      }),
    };
  }
  function completeChild(node: ElementSnapshot | string): CapturedNode[] {
    if (typeof node === 'string') return [node];
    const { href = '#' } = node.attributes;
    const element = complete(node);
    if (node.name !== 'use' || href.startsWith('#')) return [element];
    element.attributes.href = `#${href.split('#')[1]}`;
    return [
      element,
      { name: 'defs', namespace: SVG_NAMESPACE, attributes: {}, children: (symbols.get(href) ?? []).map(complete) },
    ];
  }

  const allCss = [
    ...sheets,
    ...[...shadowSheets.values()].flat(),
    ...elements.map(({ attributes }) => attributes.style ?? ''),
  ];
  return {
    top: asWholePage(complete(snapshot.top)),
    sheets: isQuirky ? [QUIRKS, ...sheets] : sheets,
    fontRules: reader.fontRules,
    unreadable: reader.unreadable,
    pictures: { ...snapshot.pictures, ...reader.pictures },
    hasImages: elements.some(({ image }) => image) || allCss.some((css) => /url\((?!["']?(data:|#))/i.test(css)),
  };
}
