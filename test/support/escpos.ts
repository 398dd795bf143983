import { expect } from 'vitest';
import { Delivery } from '../../src/link/delivery/delivery.ts';
import { openLink } from '../../src/link/open-link.ts';
import { holdContent, planContent } from '../../src/print/content.ts';
import { encodePlan } from '../../src/print/encode.ts';
import { setupFor } from '../../src/model/setup.ts';
import { VirtualPrinter } from '../../src/virtual.ts';

const NAMES = { ESC: '\x1b', GS: '\x1d', FS: '\x1c', DLE: '\x10' };

/** A command as the reference writes it, such as `command('GS !', 0x11)`. A parameter is a byte, or a string of them. */
export function command(name, ...parameters) {
  const head = name.split(' ').map((word) => NAMES[word] ?? (word === 'SP' ? ' ' : word));
  const tail = parameters.map((value) => (typeof value === 'number' ? String.fromCharCode(value) : value));
  return [...head, ...tail].join('');
}

/** A command such as `GS ( k`, with its length filled in. */
export function counted(name, ...parameters) {
  const { length } = command('', ...parameters);
  return command(name, length & 0xff, length >> 8, ...parameters);
}

export async function planned(escpos, { language, ...options } = {}) {
  return planContent(await holdContent({ escpos, language }), setupFor(options));
}

/** The virtual printer after a stream, with the stream's warnings. */
export async function printedEscpos(escpos, { language, ...options } = {}) {
  const { plan, warnings } = await planned(escpos, { language, ...options });
  const device = new VirtualPrinter({ keepCommands: 1_000_000 });
  const link = await openLink({ port: device.port, model: 'PV3', ...options });
  await link.claim(0);
  await link.print(new Delivery((skipPages) => encodePlan(plan, setupFor(options), skipPages)));
  await link.release();
  expect(device.problems).toEqual([]);
  return Object.assign(device, { warnings });
}

/** The text items of a stream, for text that needs a canvas to be drawn. */
export async function textItemsOf(escpos, options) {
  const pages = await Promise.all((await planned(escpos, options)).plan.map((page) => page.layOut()));
  return pages.flatMap(({ items }) => items.filter(({ kind }) => kind === 'text'));
}
