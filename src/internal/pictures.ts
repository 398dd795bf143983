// Files and pictures, as the app shows them before they print.
export { paperCanvas } from '../components/paper-canvas.ts';
export type { Bitmap } from '../model/bitmap.ts';
export type { ArrangedPage } from '../print/file/arrange.ts';
export { ChosenFiles } from '../print/file/chosen-files.ts';
export { checkFileSize } from '../print/file/hold.ts';
export { warningsOn } from '../print/file/warnings.ts';
export { loadPreview } from '../print/lazy-parts.ts';
export { prepareImage } from '../raster/client.ts';
export { checkHeader, unreadable } from '../raster/image/header.ts';
