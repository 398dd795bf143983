import { msg, wordingOf } from '../../../messages/message.ts';
import { invalid } from '../../../model/error.ts';
import { t } from '../../language.ts';
import { labelsState } from '../labels-state.ts';
import { sheetInHand } from '../../sheets/sheet-in-hand.ts';
import { readSheet } from '../../sheets/read-sheet.ts';
import { MAX_FILE_BYTES, type Sheet } from '../../sheets/sheet.ts';
import { SHEET_VERSION, type SheetSource } from '../../sheets/source.ts';
import { inputFieldsOf } from '../../templates/template.ts';

let lastRead: { readonly source: SheetSource; readonly fieldsKey: string; readonly sheet: Sheet } | undefined;

/** A sheet is read when it is taken, and wanted again as soon as it is shown, so the last reading is kept. */
export async function sheetOf(source: SheetSource): Promise<Sheet> {
  const { template } = labelsState;
  const fieldsKey = JSON.stringify([inputFieldsOf(template), template.label.locale]);
  if (lastRead?.source === source && lastRead.fieldsKey === fieldsKey) return lastRead.sheet;
  const sheet = await readSheet(source, template);
  lastRead = { source, fieldsKey, sheet };
  return sheet;
}

/** The sheet in use is replaced only by one that can be read. */
export async function takeSheet(source: SheetSource): Promise<void> {
  labelsState.show('sheet');
  await sheetInHand
    .whileReading(source.name, sheetOf(source))
    .catch((error: unknown) =>
      invalid(msg('“{name}” was not read. {reason}', { name: source.name, reason: wordingOf(error) })),
    );
  sheetInHand.useSheet({ sheetVersion: SHEET_VERSION, source, chosen: {} });
}

export async function takeSheetFile(file: File): Promise<void> {
  const { name, size } = file;
  const megabytes = MAX_FILE_BYTES / 1e6;
  if (size > MAX_FILE_BYTES) invalid(msg('“{name}” is larger than {megabytes} MB. Split it up.', { name, megabytes }));
  await takeSheet({ name, content: new Uint8Array(await file.arrayBuffer()) });
}

export function takeSheetText(text: string): Promise<void> {
  return takeSheet({ name: t('Pasted cells'), content: text });
}

/** A keyboard on a phone has no tab, so what is typed is parted by semicolons or commas. */
export function takeTypedRows(text: string): Promise<void> {
  const hasColumns = inputFieldsOf(labelsState.template).length > 1 && !text.includes('\t');
  const delimiter = hasColumns ? ([';', ','] as const).find((mark) => text.includes(mark)) : undefined;
  return takeSheet({ name: t('Typed rows'), content: text, delimiter });
}
