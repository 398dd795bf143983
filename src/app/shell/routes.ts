import { msg, type Message } from '../../messages/message.ts';
import type { IconName } from '../ui/icons.ts';

export interface Route {
  /** The id stands in the address after `#`, and in the screen's tag: `app-<id>-screen`. */
  readonly id: string;
  readonly title: Message;
  readonly icon: IconName;
  /** For a screen that is not in the navigation: the id of the one that leads to it. */
  readonly under?: string;
  readonly load: () => Promise<unknown>;
}

export const ROUTES = [
  { id: 'receipt', title: msg('Receipt'), icon: 'receipt', load: () => import('../receipt/receipt-screen.ts') },
  { id: 'labels', title: msg('Labels'), icon: 'label', load: () => import('../labels/labels-screen.ts') },
  { id: 'files', title: msg('Files'), icon: 'file', load: () => import('../files/files-screen.ts') },
  { id: 'jobs', title: msg('Jobs'), icon: 'jobs', load: () => import('../jobs/jobs-screen.ts') },
  { id: 'printers', title: msg('Printers'), icon: 'printer', load: () => import('../printers/printers-screen.ts') },
] as const satisfies Route[];

const CHECK: Route = {
  id: 'check',
  title: msg('Hardware check'),
  icon: 'check',
  under: 'printers',
  load: () => import('../check/check-screen.ts'),
};
const KIOSK: Route = {
  id: 'kiosk',
  title: msg('Kiosk'),
  icon: 'label',
  load: () => import('../kiosk/kiosk-screen.ts'),
};

export function isKiosk(): boolean {
  return new URLSearchParams(location.search).has('kiosk');
}

export function currentRoute(): Route {
  return isKiosk() ? KIOSK : ([...ROUTES, CHECK].find(({ id }) => location.hash === `#${id}`) ?? ROUTES[0]);
}
