import type { Warn } from '../../../model/warning.ts';
import { SVG_NAMESPACE } from '../captured.ts';
import { absoluteUrl } from '../css.ts';
import { parseInert } from '../policy.ts';
import { copy, type ElementSnapshot, type NodeSnapshot } from '../snapshot.ts';
import { couldNotLoad, downloadOnce } from './download.ts';

function descendantsOf(node: NodeSnapshot): ElementSnapshot[] {
  return typeof node === 'string' ? [] : [node, ...node.children.flatMap(descendantsOf)];
}

/** What an element of an SVG names, such as `#cup` or `icons.svg#cup`. */
function referencesOf({ element, attributes }: ElementSnapshot): string[] {
  const href = element.localName === 'use' ? (attributes.href ?? attributes['xlink:href']) : undefined;
  const paints = Object.values(attributes).flatMap((value) => /url\(["']?(#[^"')]+)/.exec(value)?.[1] ?? []);
  return href ? [href, ...paints] : paints;
}

async function findDefinition(reference: string, svg: Element, baseUrl: string, warn: Warn): Promise<Element | null> {
  const [file, id = ''] = reference.split('#');
  if (!file) return svg.ownerDocument.getElementById(id);
  const url = absoluteUrl(file, baseUrl);
  try {
    return parseInert(await (await downloadOnce(url)).text(), 'image/svg+xml').getElementById(id);
  } catch (error) {
    warn({ code: 'skipped', message: couldNotLoad('image', url, 'it is left out', error) });
    return null;
  }
}

async function completeSvg(svg: ElementSnapshot, baseUrl: string, warn: Warn): Promise<ElementSnapshot> {
  const parts = descendantsOf(svg);
  const ids = new Set(parts.map(({ attributes }) => attributes.id));
  const definitions: ElementSnapshot[] = [];
  for (const part of parts) {
    for (const reference of referencesOf(part)) {
      const id = reference.slice(reference.indexOf('#') + 1);
      if (!reference.startsWith('#')) part.attributes.href = `#${id}`;
      if (ids.has(id)) continue;
      ids.add(id);
      const found = await findDefinition(reference, svg.element, baseUrl, warn);
      if (!found) continue;
      const definition = copy(found);
      definitions.push(definition);
      // The loop goes on through these, since a definition may name others.
      parts.push(...descendantsOf(definition));
    }
  }
  if (definitions.length === 0) return svg;
  const defs = { element: document.createElementNS(SVG_NAMESPACE, 'defs'), attributes: {}, children: definitions };
  return { ...svg, children: [...svg.children, defs] };
}

/** Gives each SVG a copy of the symbols and gradients that it takes from elsewhere in the page, or from a sprite file. */
export async function withSvgDefinitions(node: ElementSnapshot, baseUrl: string, warn: Warn): Promise<ElementSnapshot> {
  if (node.element.localName === 'svg') return completeSvg(node, baseUrl, warn);
  const complete = (nodes: readonly NodeSnapshot[]): Promise<NodeSnapshot[]> =>
    Promise.all(
      nodes.map(async (child) => (typeof child === 'string' ? child : withSvgDefinitions(child, baseUrl, warn))),
    );
  const shadow = node.shadow && { ...node.shadow, children: await complete(node.shadow.children) };
  return { ...node, shadow, children: await complete(node.children) };
}
