import { lazy } from '../runtime/lazy.ts';

export const loadUsbStreams = lazy('the USB driver', () => import('./usb-streams.ts'));
export const loadOneWayConnection = lazy('the driver for a silent printer', () => import('./one-way-connection.ts'));
