import { expect } from 'vitest';
import { holdContent, planContent } from '../../src/print/content.ts';
import { setupFor } from '../../src/model/setup.ts';
import { concatBytes } from '../../src/model/bytes.ts';
import { encodePlan } from '../../src/print/encode.ts';
import { VirtualPrinter } from '../../src/virtual.ts';

export const receipt = (...blocks) => ({ version: 1, type: 'receipt', blocks, cut: false });
export const label = (items, rest = {}) => ({ version: 1, type: 'label', widthMm: 60, heightMm: 40, items, ...rest });
export const dataUrl = (png) => `data:image/png;base64,${btoa(String.fromCharCode(...png))}`;

/** The virtual printer after it has been fed a document's bytes, which it must have had no quarrel with. */
export async function paperOf(content, options = {}) {
  const setup = setupFor(options);
  const { plan } = await planContent(await holdContent(content), setup);
  const device = new VirtualPrinter({ model: setup.model });
  await device.port.open({ baudRate: 115200 });
  const writer = device.port.writable.getWriter();
  for await (const { body, trigger } of encodePlan(plan, setup)) await writer.write(concatBytes([...body, trigger]));
  await writer.close();
  expect(device.problems).toEqual([]);
  return device;
}

/** The items of a document's first page, and its warnings. */
export async function laidOut(content, options = {}) {
  const { plan, warnings } = await planContent(await holdContent(content), setupFor(options));
  return { items: plan[0] ? (await plan[0].layOut()).items : [], warnings };
}

/** Text items in the normal size of the grid, as the lines of a typewriter. */
export function linesOf(items) {
  const lines = new Map();
  for (const { box, text } of items.toSorted((a, b) => a.box.yDots - b.box.yDots || a.box.xDots - b.box.xDots)) {
    lines.set(box.yDots, (lines.get(box.yDots) ?? '').padEnd(Math.round(box.xDots / 12)) + text);
  }
  return [...lines.values()].map((line) => line.trimEnd());
}
