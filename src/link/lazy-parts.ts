import { lazy } from '../runtime/lazy.ts';

export const loadUsbStreams = lazy('the USB driver', () => import('./ports/usb-streams.ts'));
export const loadOneWayConnection = lazy(
  'the driver for a silent printer',
  () => import('./connection/one-way-connection.ts'),
);
