import { lazy } from '../runtime/lazy.ts';

/** The elements import this outright. A program that uses only `PosPrinter` never needs it. */
export const loadContent = lazy('the kinds of content', () => import('./content.ts'));
export const loadPreview = lazy('the preview', () => import('./preview.ts'));
export const loadInkEncoder = lazy('the picture encoder', () => import('../slcs/ink.ts'));
