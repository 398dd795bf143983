import { lazy } from '../runtime/lazy.ts';

export const loadBarcodeRow = lazy('the barcode layout', () => import('./barcode-row.ts'));
export const loadBitmapRow = lazy('the image layout', () => import('./bitmap-row.ts'));
export const loadValidation = lazy('validateData', () => import('./validate-data.ts'));
export const loadHealthCheck = lazy('checkHealth', () => import('./health.ts'));

export function preloadOposParts(): Promise<unknown> {
  return Promise.all([loadBarcodeRow(), loadBitmapRow(), loadValidation(), loadHealthCheck()]);
}
