import { checkBarcodes } from '../../barcode/client.ts';
import { box, contains } from '../../model/box.ts';
import { invalid, messageOf } from '../../model/error.ts';
import { mmToDots } from '../../model/paper.ts';
import type { WarningCode } from '../../model/warning.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { fieldsOf, fill, fillRows, hasFields } from './fields.ts';
import { barcodeRequest, labelBarcodeBlock } from './barcodes.ts';
import { boxOf, roomOf, spansOf } from './label-items.ts';
import { fitText } from './label-text.ts';
import type { LabelBarcode, LabelData, LabelDocument, LabelItem } from './types.ts';

export interface LabelFault {
  /** Index into the rows. Absent when the fault is the label's own, whatever the data. */
  readonly row?: number;
  /** Index into the items. Absent when the fault is the row's own. */
  readonly item?: number;
  /** The item's property that is at fault, unless it is its place. */
  readonly property?: 'text' | 'data';
  /** The field to blame, where there is just one. */
  readonly field?: string;
  readonly message: string;
}

type Rows = readonly (readonly [index: number | undefined, data: LabelData])[];

export interface LabelWarning extends LabelFault {
  readonly code: WarningCode;
}

function faultOf(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Only the symbol's size is worked out, which for many rows is much quicker than encoding each. */
async function barcodeChecks(item: LabelBarcode, rows: Rows): Promise<(() => unknown)[]> {
  const texts = rows.map(([, row]) => (faultOf(() => fill(item.data, row)) ? '' : fill(item.data, row)));
  const sizes = await checkBarcodes(texts.map((data) => barcodeRequest(item, data)));
  return sizes.map((size, index) => () => {
    const text = fill(item.data, rows[index]?.[1] ?? {}).replace(/\p{Control}/gu, ' ');
    if ('error' in size) invalid(size.error);
    const modules = { widthDots: size.widthModules, heightDots: size.heightModules, bytes: new Uint8Array() };
    return labelBarcodeBlock(item, { ...size, symbology: item.symbology, modules, text });
  });
}

async function itemChecks(item: LabelItem, rows: Rows, { language }: LabelDocument): Promise<(() => unknown)[]> {
  if (item.type === 'barcode') return barcodeChecks(item, rows);
  return item.type === 'text'
    ? rows.map(
        ([, row]) =>
          () =>
            fitText(
              item,
              spansOf(item)
                .map(({ text }) => fill(text, row))
                .join(''),
              roomOf(item),
              language,
            ),
      )
    : [];
}

/** Everything that would stop a label from printing, the label's own faults first and then by row. */
export async function checkLabel(
  label: LabelDocument,
  acceptedAtMs = Date.now(),
): Promise<{ faults: LabelFault[]; warnings: LabelWarning[] }> {
  const { items } = label;
  const yieldIfDue = timeSlicer();
  const filled = await fillRows(label, acceptedAtMs);
  const faults: LabelFault[] = filled.faults;
  const usable: Rows = filled.rows.map(({ index, values }) => [index, values]);
  const whole = box(0, 0, mmToDots(label.widthMm), mmToDots(label.heightMm));
  for (const [index, item] of items.entries()) {
    if (!contains(whole, boxOf(item))) {
      faults.push({
        item: index,
        message: `The ${item.type} reaches past the label's edge. Move it or make it smaller.`,
      });
      continue;
    }
    const used = fieldsOf([item]);
    const blame = {
      item: index,
      property: item.type === 'text' ? 'text' : 'data',
      field: used.length === 1 ? used[0] : undefined,
    } as const;
    const rows: Rows = hasFields(item) ? usable : [[undefined, {}]];
    for (const [at, check] of (await itemChecks(item, rows, label)).entries()) {
      const message = faultOf(check);
      if (message) faults.push({ row: rows[at]?.[0], ...blame, message });
      await yieldIfDue();
    }
  }
  return { faults: faults.sort((a, b) => (a.row ?? -1) - (b.row ?? -1)), warnings: [] };
}

export async function findLabelFaults(label: LabelDocument, acceptedAtMs = Date.now()): Promise<LabelFault[]> {
  return (await checkLabel(label, acceptedAtMs)).faults;
}
