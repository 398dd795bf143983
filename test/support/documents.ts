import { expect } from 'vitest';
import { contentPlan } from '../../src/content/content.ts';
import { previewSetup } from '../../src/content/preview.ts';
import { concatBytes } from '../../src/model/bytes.ts';
import { encodePlan } from '../../src/pipeline/encode.ts';
import { VirtualPrinter } from '../../src/virtual.ts';

export const receipt = (...blocks) => ({ version: 1, type: 'receipt', blocks, cut: false });
export const label = (items, rest = {}) => ({ version: 1, type: 'label', widthMm: 60, heightMm: 40, items, ...rest });
export const dataUrl = (png) => `data:image/png;base64,${btoa(String.fromCharCode(...png))}`;

/** The virtual printer after it has been fed a document's bytes, which it must have had no quarrel with. */
export async function paperOf(content, options = {}) {
  const setup = previewSetup(options);
  const plan = await contentPlan(content, setup);
  const device = new VirtualPrinter({ model: setup.model });
  await device.port.open({ baudRate: 115200 });
  const writer = device.port.writable.getWriter();
  for await (const { body, trigger } of encodePlan(plan, setup)) await writer.write(concatBytes([...body, trigger]));
  await writer.close();
  expect(device.problems).toEqual([]);
  return device;
}
