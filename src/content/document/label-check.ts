import { missingGlyphWarning, type Paragraph } from '../../layout/prose/paragraph-reader.ts';
import { box, contains } from '../../model/box.ts';
import { msg, wordingOf, type Message } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import { mmToDots } from '../../model/paper.ts';
import type { PrintWarning, WarningCode } from '../../model/warning.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { readImage } from '../image-source.ts';
import { checkLabelBarcodes } from './barcodes.ts';
import { fieldsOf, fill, hasFields } from './templates.ts';
import { fillRows, type FilledRow, type LabelFault } from './rows.ts';
import { explained } from './fault.ts';
import { ValueJudge } from './kinds.ts';
import { boxOf } from './label-items.ts';
import { LabelTextSetter } from './label-text.ts';
import { textContextOf, type TextContext } from './rich-text.ts';
import type { LabelBarcode, LabelData, LabelDocument, LabelText } from './types.ts';

/** The label prints, but may not be what was meant. */
export interface LabelWarning extends LabelFault {
  readonly code: WarningCode;
}

/** Each list has the label's own first, and is then in the order of the rows. */
export interface LabelFindings {
  readonly faults: LabelFault[];
  readonly warnings: LabelWarning[];
}

/** What the check found for one item on one label. */
interface Verdict {
  readonly error?: Message;
  readonly warnings?: readonly PrintWarning[];
}

type Judge = (labels: readonly LabelData[]) => Promise<Verdict[]>;

/** Enough that a call to a worker is worth its while, and few enough that what is held for them stays small. */
const LABELS_AT_ONCE = 500;

export function isLeftBlank(item: LabelBarcode, data: string): boolean {
  return item.optional === true && data.trim() === '';
}

function barcodeJudge(item: LabelBarcode, label: LabelDocument): Judge {
  return async (labels) => {
    const verdicts: Verdict[] = [];
    const toEncode: { index: number; data: string }[] = [];
    labels.forEach((values, index) => {
      verdicts[index] = {};
      try {
        const data = fill(item.data, values);
        if (!isLeftBlank(item, data)) toEncode.push({ index, data });
      } catch (error) {
        verdicts[index] = { error: wordingOf(error) };
      }
    });
    const texts = toEncode.map(({ data }) => data);
    const checks = texts.length > 0 ? await checkLabelBarcodes(item, texts, label) : [];
    toEncode.forEach(({ index }, at) => (verdicts[index] = checks[at] ?? {}));
    return verdicts;
  };
}

/** A font that cannot be fetched is no fault of the row's. */
function verdictOf(error: unknown): Verdict {
  if (error instanceof OposError && error.reason === 'load-failed') throw error;
  return { error: wordingOf(error) };
}

function textJudge(item: LabelText, text: TextContext): Judge {
  const setter = new LabelTextSetter(item, text);
  const yieldIfDue = timeSlicer();
  const judgeOne = (paragraphs: readonly Paragraph[]): Verdict => {
    try {
      return { warnings: [setter.check(paragraphs), missingGlyphWarning(paragraphs)].flatMap((found) => found ?? []) };
    } catch (error) {
      return verdictOf(error);
    }
  };
  return async (labels) => {
    const read: (Paragraph[] | Verdict)[] = [];
    for (const values of labels) {
      try {
        read.push(await setter.read(values));
      } catch (error) {
        read.push(verdictOf(error));
      }
    }
    await text.measure();
    const verdicts: Verdict[] = [];
    for (const entry of read) {
      verdicts.push(Array.isArray(entry) ? judgeOne(entry) : entry);
      await yieldIfDue();
    }
    return verdicts;
  };
}

/** Numbered labels of one row would each say the same, so only the first of a kind is kept for a row and an item. */
function onceEach<Finding extends LabelFault & { code?: string }>(findings: readonly Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings.filter(({ row, item, code }) => {
    const key = `${row} ${item} ${code}`;
    return !seen.has(key) && seen.add(key);
  });
}

function byRow(a: LabelFault, b: LabelFault): number {
  return (a.row ?? -1) - (b.row ?? -1);
}

async function doubtfulValues(label: LabelDocument, rows: readonly FilledRow[]): Promise<LabelWarning[]> {
  const data = [label.data ?? {}].flat();
  const judge = new ValueJudge(label, data[0]);
  const yieldIfDue = timeSlicer();
  const warnings: LabelWarning[] = [];
  for (const [at, { index: row, values }] of rows.entries()) {
    if (rows[at - 1]?.index === row) continue;
    for (const { field, wording } of judge.doubtsOf(data[row] ?? {}, values)) {
      warnings.push({ row, field, code: 'doubtful-value', ...explained(wording) });
    }
    await yieldIfDue();
  }
  return warnings;
}

/** Checks each item with each row's values. `filled` is what `fillRows` made of the label. */
export async function checkFilledLabel(
  label: LabelDocument,
  filled: { readonly rows: readonly FilledRow[]; readonly faults: readonly LabelFault[] },
  text: TextContext,
): Promise<LabelFindings> {
  const faults: LabelFault[] = [];
  const warnings: LabelWarning[] = [];
  const whole = box(0, 0, mmToDots(label.widthMm), mmToDots(label.heightMm));
  const firstRow = Array.isArray(label.data) ? label.data[0] : label.data;
  for (const [index, item] of label.items.entries()) {
    if (!contains(whole, boxOf(item))) {
      const wording = msg(
        "{type, select, text {The text} barcode {The barcode} image {The image} line {The line} other {The box}} reaches past the label's edge. Move it or make it smaller.",
        { type: item.type },
      );
      faults.push({ item: index, ...explained(wording) });
      continue;
    }
    if (item.type !== 'text' && item.type !== 'barcode') continue;
    const judge = item.type === 'text' ? textJudge(item, text) : barcodeJudge(item, label);
    const [field, secondField] = fieldsOf([item], firstRow);
    const property = item.type === 'text' ? 'text' : 'data';
    const blame = { item: index, property, field: secondField === undefined ? field : undefined } as const;
    const rows = hasFields(item) ? filled.rows : [{ index: undefined, values: {} }];
    for (let start = 0; start < rows.length; start += LABELS_AT_ONCE) {
      const batch = rows.slice(start, start + LABELS_AT_ONCE);
      const verdicts = await judge(batch.map(({ values }) => values));
      verdicts.forEach((verdict, at) => {
        const row = batch[at]?.index;
        if (verdict.error) faults.push({ row, ...blame, ...explained(verdict.error) });
        for (const warning of verdict.warnings ?? []) {
          warnings.push({ row, ...blame, code: warning.code, message: warning.message, wording: wordingOf(warning) });
        }
      });
    }
  }
  return {
    faults: [...filled.faults, ...onceEach(faults)].sort(byRow),
    warnings: [...(await doubtfulValues(label, filled.rows)), ...onceEach(warnings)].sort(byRow),
  };
}

/** All that would stop a label from printing, and all that it would print with a doubt. It throws for a bad font. */
export async function checkLabel(label: LabelDocument, acceptedAtMs = Date.now()): Promise<LabelFindings> {
  return checkFilledLabel(label, await fillRows(label, acceptedAtMs), await textContextOf(label, readImage));
}
