// Writes small PDFs by hand, so that each test states exactly what is on the page.
import bwipjs from 'bwip-js';
import { strFromU8, strToU8, zlibSync } from 'fflate';

export const FOUR_BY_SIX = [288, 432];
export const A4 = [595, 842];
export const LETTER = [612, 792];
const POINTS_PER_DOT = 72 / 203;

export function stream(dictionary, text) {
  return `<< ${dictionary} /Length ${text.length} >>\nstream\n${text}\nendstream`;
}

/** A page is `{ size, content, images, filter, resources }`. Its fonts, none embedded, are F1, F2 (bold) and F3 (Japanese). */
export function pdfOf(
  pages,
  { isEncrypted = false, japaneseCMap = '90ms-RKSJ-H', boldFont = 'Helvetica-Bold', catalog = '' } = {},
) {
  const objects = [`<< /Type /Catalog /Pages 2 0 R ${catalog} >>`, ''];
  const add = (object) => `${objects.push(object)} 0 R`;
  const latin = (name) => `<< /Type /Font /Subtype /Type1 /BaseFont /${name} >>`;
  const gothic = `<< /Type /Font /Subtype /CIDFontType2 /BaseFont /MS-Gothic /FontDescriptor << /FontName /MS-Gothic /Flags 4 >>
    /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >> >>`;
  const japanese = `<< /Type /Font /Subtype /Type0 /BaseFont /MS-Gothic /Encoding /${japaneseCMap} /DescendantFonts [${gothic}] >>`;
  const fonts = `/F1 ${add(latin('Helvetica'))} /F2 ${add(latin(boldFont))} /F3 ${add(japanese)}`;
  const kids = pages.map(({ size = FOUR_BY_SIX, content = '', images = [], filter = '', resources = '' }) => {
    const named = images.map((image, index) => `/Im${index} ${add(image)}`).join(' ');
    return add(`<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${size.join(' ')}] /Contents ${add(stream(filter, content))}
      /Resources << /Font << ${fonts} >> /XObject << ${named} >> ${resources} >> >>`);
  });
  objects[1] = `<< /Type /Pages /Count ${kids.length} /Kids [${kids.join(' ')}] >>`;
  const key = `<${'5a'.repeat(32)}>`;
  const lock = isEncrypted ? `/Encrypt ${add(`<< /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`)}` : '';

  let file = '%PDF-1.4\n';
  const entries = objects.map((object, index) => {
    const entry = `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
    return entry;
  });
  const size = objects.length + 1;
  const trailer = `trailer\n<< /Size ${size} /Root 1 0 R /ID [${key} ${key}] ${lock} >>\nstartxref\n${file.length}\n%%EOF\n`;
  return strToU8(`${file}xref\n0 ${size}\n0000000000 65535 f \n${entries.join('')}${trailer}`, true);
}

/** Rows of modules, where 1 is black. */
export function modulesOf(bcid, text) {
  const [{ sbs, pixs, pixx, pixy }] = bwipjs.raw(bcid, text, '');
  if (sbs) return [sbs.flatMap((width, index) => Array(width).fill(1 - (index % 2)))];
  return Array.from({ length: pixy }, (_, row) => pixs.slice(row * pixx, (row + 1) * pixx));
}

export function imageObject(width, height, filter, bytes) {
  const format = `/Width ${width} /Height ${height} /ColorSpace /DeviceGray /BitsPerComponent 8 /Filter /${filter}`;
  return stream(`/Subtype /Image ${format}`, strFromU8(bytes, true));
}

/** A 4 x 6 label with a Code 128 and a Data Matrix, both off the dot grid, as a rectangle to a module or as pictures. */
export function shippingLabel(
  tracking,
  { as = 'vector', moduleDots = 3, size = FOUR_BY_SIX, transform = '', isFramed = true } = {},
) {
  const images = [];
  const symbol = (rows, x, y, modulePoints, rowPoints) => {
    const [across, down] = [rows[0].length, rows.length];
    if (as === 'vector') {
      const cell = (column, row) =>
        `${(x + column * modulePoints).toFixed(3)} ${(y + (down - 1 - row) * rowPoints).toFixed(3)} ${modulePoints} ${rowPoints} re f`;
      return rows
        .flatMap((modules, row) => modules.flatMap((isBlack, column) => (isBlack ? cell(column, row) : [])))
        .join('\n');
    }
    const pixels = Uint8Array.from(rows.flat().map((isBlack) => (isBlack ? 0 : 255)));
    const index = images.push(imageObject(across, down, 'FlateDecode', zlibSync(pixels))) - 1;
    return `q ${across * modulePoints} 0 0 ${down * rowPoints} ${x} ${y} cm /Im${index} Do Q`;
  };
  const text = (font, points, x, y, words) => `BT /${font} ${points} Tf ${x} ${y} Td (${words}) Tj ET`;
  const [bar, cell] = [moduleDots * POINTS_PER_DOT, (moduleDots + 1.3) * POINTS_PER_DOT];
  const content = [
    transform && `${transform} cm`,
    isFramed && '0.5 w 0.25 0.25 287.5 431.5 re S 2 w 0 330 m 288 330 l S 0 170 m 288 170 l S 0.1 w 0 50 m 288 50 l S',
    text('F2', 40, 14, 366, 'EXPRESS'),
    text('F1', 8, 14, 345, 'From: Example Stores, Unit 4, Canal Road'),
    text('F2', 16, 14, 298, 'GOODS INWARDS'),
    text('F1', 13, 14, 278, '12 Sample Street, 01067 Dresden'),
    symbol(modulesOf('datamatrix', `DM/${tracking}/01067/DE`), 200.3, 190.2, cell, cell),
    symbol(modulesOf('code128', tracking), 30.2, 80, bar, 72),
    text('F1', 11, 30, 62, tracking),
  ]
    .filter(Boolean)
    .join('\n');
  return { size, content, images };
}
