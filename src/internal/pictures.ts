// Files and pictures, as the app shows them before they print.
export { paperCanvas } from '../components/paper-canvas.ts';
export type { ArrangedPage } from '../content/file/arrange.ts';
export { ChosenFiles } from '../content/file/chosen-files.ts';
export { checkFileSize } from '../content/file/hold.ts';
export { warningsOn } from '../content/file/warnings.ts';
export { loadPreview } from '../print/inspect.ts';
export { prepareImage } from '../raster/client.ts';
export { checkHeader, unreadable } from '../raster/image/header.ts';
export { isZpl } from '../content/zpl/is-zpl.ts';
