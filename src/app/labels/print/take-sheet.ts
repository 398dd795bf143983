import { fieldsOf } from '../../../print/document/fields.ts';
import { invalid, messageOf } from '../../../model/error.ts';
import { lazy } from '../../../runtime/lazy.ts';
import type { Sheet } from '../sheet/read-sheet.ts';
import type { SheetSource } from '../sheet/source.ts';
import { labelsState } from '../labels-state.ts';

const MAX_FILE_BYTES = 30_000_000;

const loadReader = lazy('the CSV reader', () => import('../sheet/read-sheet.ts'));

export async function sheetOf(source: SheetSource): Promise<Sheet> {
  return (await loadReader()).readSheet(source, fieldsOf(labelsState.template.label.items));
}

/** The sheet in use is replaced only by one that can be read. */
export async function takeSheet(source: SheetSource): Promise<void> {
  await sheetOf(source).catch((error: unknown) => invalid(`“${source.name}” was not read. ${messageOf(error)}`));
  labelsState.useSheet({ source, chosen: {} });
  labelsState.show('sheet');
}

export async function takeSheetFile(file: File): Promise<void> {
  const { name, size } = file;
  if (size > MAX_FILE_BYTES) invalid(`“${name}” is larger than ${MAX_FILE_BYTES / 1e6} MB. Split it up.`);
  await takeSheet({ name, content: new Uint8Array(await file.arrayBuffer()) });
}

export function takeSheetText(text: string): Promise<void> {
  return takeSheet({ name: 'Pasted cells', content: text });
}
