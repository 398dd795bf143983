import { lazy } from '../runtime/lazy.ts';

/** It brings all the kinds of content with it, which a program that uses only `PosPrinter` never needs. */
export const loadDryRun = lazy('the kinds of content', () => import('./dry-run.ts'));
export const loadPreview = lazy('the preview', () => import('./preview.ts'));
export const loadInkEncoder = lazy('the picture encoder', () => import('../slcs/ink.ts'));
