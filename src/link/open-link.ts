import { msg } from '../messages/message.ts';
import { browserEnvironment, type Environment } from '../runtime/environment.ts';
import { Link } from './link.ts';
import { givenPortSource } from './ports/port-source.ts';
import { savedPortSource } from './pairing/saved-port-source.ts';
import { loadPrinter } from './pairing/saved-printers.ts';
import { checkSettings, type PrinterSettings } from '../model/settings.ts';
import { asPort } from './ports/usb-port.ts';
import { misuse, OposError } from '../model/error.ts';
import type { PrinterPort } from '../model/port.ts';

const CLAIM_TIMEOUT_MS = 3000;

export interface OpenOptions extends PrinterSettings {
  /** A closed `SerialPort`, a `USBDevice`, or the `port` of a `VirtualPrinter`. */
  readonly port: PrinterPort | USBDevice;
}

export function linkToPort({ port, ...settings }: OpenOptions, environment: Environment): Link {
  if (typeof port?.open !== 'function') misuse('open needs a port, or the name of a saved printer.');
  return new Link(givenPortSource(environment, asPort(port)), checkSettings(settings), environment);
}

/** `overrides` stand in for the saved settings. */
export async function linkToSaved(
  name: string,
  environment: Environment,
  overrides: PrinterSettings = {},
): Promise<Link> {
  if (environment.isStorageBlocked) {
    throw new OposError(
      'storage',
      msg('Saved printers cannot be read. Allow this site to store data, or open a port.'),
    );
  }
  const saved = loadPrinter(environment, name);
  if (!saved)
    throw new OposError('not-found', msg('No printer is saved as "{name}". Pair one under that name first.', { name }));
  const settings = checkSettings({ ...saved.settings, ...overrides });
  return new Link(await savedPortSource(environment, { ...saved, settings }), settings, environment);
}

/** Claims a link of one's own for the time of a task. */
export async function whileClaimed<Result>(
  link: Link,
  task: () => Promise<Result>,
  timeoutMs = CLAIM_TIMEOUT_MS,
): Promise<Result> {
  await link.claim(timeoutMs);
  try {
    return await task();
  } finally {
    await link.release();
  }
}

export async function openLink(target: string | OpenOptions | Link): Promise<Link> {
  if (target instanceof Link) return target;
  const environment = browserEnvironment();
  const link =
    typeof target === 'string' ? await linkToSaved(target, environment) : linkToPort(target ?? {}, environment);
  // Properties that depend on the model are valid from `open` on, so the printer is asked now if it can be.
  // A failure is left for claimDevice to meet again and report.
  const mustAsk = !(await link.isClaimedElsewhere()) && !link.settings.model;
  if (mustAsk) await whileClaimed(link, () => link.check(), 0).catch(() => {});
  return link;
}
