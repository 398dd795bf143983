import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';

export const encoded = (text, encoding = 'utf8') => new Uint8Array(iconv.encode(text, encoding));

/** A valid EAN-13 for each number. */
export function ean(number) {
  const digits = String(400638100000 + number);
  const sum = [...digits].reduce((total, digit, index) => total + digit * (index % 2 ? 3 : 1), 0);
  return digits + ((10 - (sum % 10)) % 10);
}

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const escaped = (text) => text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/**
 * The parts of a workbook, from `{ tab: rows }`. A cell is a text, a number, `{ stored, format }` with a number
 * format's code, or `{ xml }`. A tab whose name starts with a dot is hidden.
 */
export function workbookParts(tabs, { workbookSettings = '' } = {}) {
  const formats = [];
  const texts = new Map();
  const cellXml = (cell, address) => {
    if (cell === undefined) return '';
    if (cell.xml) return cell.xml.replace('<c', `<c r="${address}"`);
    if (typeof cell === 'string') {
      if (!texts.has(cell)) texts.set(cell, texts.size);
      return `<c r="${address}" t="s"><v>${texts.get(cell)}</v></c>`;
    }
    const style = cell.format ? ` s="${formats.push(cell.format)}"` : '';
    return `<c r="${address}"${style}><v>${cell.stored ?? cell}</v></c>`;
  };
  const rowXml = (cells, index) =>
    `<row r="${index + 1}">${cells.map((cell, column) => cellXml(cell, 'ABCDEFGHIJ'[column] + (index + 1))).join('')}</row>`;
  const names = Object.keys(tabs);
  const sheets = names.map((name, index) => [
    `xl/worksheets/sheet${index + 1}.xml`,
    `<worksheet ${MAIN}><sheetData>${tabs[name].map(rowXml).join('')}</sheetData></worksheet>`,
  ]);
  const tabXml = (name, index) =>
    `<sheet name="${escaped(name)}" sheetId="${index + 1}" state="${name.startsWith('.') ? 'hidden' : 'visible'}" r:id="r${index}"/>`;
  const relationXml = (_, index) =>
    `<Relationship Id="r${index}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${index + 1}.xml"/>`;
  return {
    ...Object.fromEntries(sheets),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr ${workbookSettings}/><sheets>${names.map(tabXml).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map(relationXml).join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst ${MAIN}>${[...texts.keys()].map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet ${MAIN}>
      <numFmts>${formats.map((code, index) => `<numFmt numFmtId="${164 + index}" formatCode="${escaped(code)}"/>`).join('')}</numFmts>
      <cellXfs><xf numFmtId="0"/>${formats.map((_, index) => `<xf numFmtId="${164 + index}"/>`).join('')}</cellXfs>
    </styleSheet>`,
  };
}

export function zipped(parts) {
  const entries = Object.entries(parts).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]);
  return zipSync(Object.fromEntries(entries), { level: 1 });
}

export const workbook = (tabs, options) => zipped(workbookParts(tabs, options));
