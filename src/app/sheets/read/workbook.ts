import { strFromU8 } from 'fflate';
import { msg } from '../../../messages/message.ts';
import { invalid, OposError } from '../../../model/error.ts';
import type { SheetRow } from '../sheet.ts';
import { NumberFormats, type FormatSettings, type NumberFormat } from './number-formats.ts';
import { WORKBOOK_PART, WorkbookArchive } from './workbook-archive.ts';
import { RichText, WorksheetReader } from './worksheet.ts';

export interface Tab {
  readonly name: string;
  readonly isHidden: boolean;
  readonly rows: readonly SheetRow[];
}

export function isZip(content: Uint8Array | string): content is Uint8Array {
  return typeof content !== 'string' && strFromU8(content.subarray(0, 4), true) === 'PK\x03\x04';
}

/** The names of the workbook's parts, each under its id and under its type, such as "styles". */
function readPartNames(archive: WorkbookArchive): Map<string | undefined, string> {
  const names = new Map<string | undefined, string>();
  archive.read('xl/_rels/workbook.xml.rels', {
    open(_, attribute) {
      /* eslint-disable messages/no-bare-words -- These are the names of XML attributes. */
      const target = attribute('Target');
      if (!target) return;
      const name = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      names.set(attribute('Id'), name).set(attribute('Type')?.split('/').at(-1), name);
      /* eslint-enable messages/no-bare-words */
    },
  });
  return names;
}

function readTexts(archive: WorkbookArchive, partName = 'xl/sharedStrings.xml'): string[] {
  const texts: string[] = [];
  const current = new RichText();
  archive.read(partName, {
    open: (name) => current.open(name),
    close: (name, text) => (name === 'si' ? texts.push(current.take()) : current.close(name, text)),
  });
  return texts;
}

function readStyles(
  archive: WorkbookArchive,
  settings: FormatSettings,
  partName = 'xl/styles.xml',
): (style: number) => NumberFormat {
  const codes = new Map<number, string | undefined>();
  const formatIds: number[] = [];
  // Conditional formats and named styles use the same elements, in lists of their own.
  let list = '';
  archive.read(partName, {
    open(name, attribute) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      if (list === 'numFmts' && name === 'numFmt') codes.set(Number(attribute('numFmtId')), attribute('formatCode'));
      if (list === 'cellXfs' && name === 'xf') formatIds.push(Number(attribute('numFmtId') ?? 0));
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  const formats = new NumberFormats(settings);
  const known = new Map<number, NumberFormat>();
  return (style) => {
    const id = formatIds[style] ?? 0;
    const format = known.get(id) ?? formats.of(id, codes.get(id));
    known.set(id, format);
    return format;
  };
}

function readTabs(archive: WorkbookArchive, locale: string): Tab[] {
  const partNames = readPartNames(archive);
  const listed = new Map<string | undefined, Omit<Tab, 'rows'>>();
  let countsFrom1904 = false;
  archive.read(WORKBOOK_PART, {
    open(name, attribute) {
      if (name === 'workbookPr') countsFrom1904 ||= /^(1|true)$/.test(attribute('date1904') ?? '');
      if (name !== 'sheet') return;
      const tab = { name: attribute('name') ?? '', isHidden: /hidden/i.test(attribute('state') ?? '') };
      listed.set(partNames.get(attribute('id')), tab);
    },
  });
  const tables = {
    texts: readTexts(archive, partNames.get('sharedStrings')),
    formatOf: readStyles(archive, { locale, countsFrom1904 }, partNames.get('styles')),
    cellCount: 0,
  };
  return Array.from(listed, ([partName, tab]) => {
    const reader = new WorksheetReader(tables);
    archive.read(partName, reader);
    return { ...tab, rows: reader.rows() };
  });
}

/** The sheets of an .xlsx file that hold anything, with every cell as Excel shows it in that locale. */
export function readWorkbook(bytes: Uint8Array, locale: string): Tab[] {
  try {
    return readTabs(new WorkbookArchive(bytes), locale).filter(({ rows }) => rows.length > 0);
  } catch (error) {
    if (error instanceof OposError) throw error;
    return invalid(msg('This workbook (.xlsx) is damaged or cut short. Save or download it again.'));
  }
}
