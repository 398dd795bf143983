// How the file was read, for a person to check and correct.
import { html, nothing, type TemplateResult } from 'lit';
import { say, t } from '../../language.ts';
import { shortened } from '../../sheets/product-view.ts';
import { DELIMITER_NAMES, type Sheet } from '../../sheets/sheet.ts';
import type { SheetSource } from '../../sheets/source.ts';
import { ENCODING_NAMES } from '../../text-files/encoding.ts';
import { choicesOf, selectField, type Choices } from '../../ui/fields.ts';
import { notice } from '../../ui/notice.ts';
import { offer } from './findings.ts';

type Reread = (changes: Partial<SheetSource>) => unknown;

/** While the encoding is in doubt nothing prints, since every letter with an accent could be another. */
export function needsEncoding({ guess }: Sheet): boolean {
  return guess?.isSure === false;
}

export function encodingQuestion(sheet: Sheet, reread: Reread): unknown {
  if (!needsEncoding(sheet)) return nothing;
  const readings = sheet.guess?.readings.map(
    ([encoding, words]) =>
      html`<button class="button reading" @click=${() => reread({ encoding })}>
        <bdi>${words}</bdi> <span class="hint">${say(ENCODING_NAMES[encoding])}</span>
      </button>`,
  );
  return notice(
    'warning',
    html`<div class="stack tight">
      <p><strong>${t('Which of these reads right?')}</strong> ${t('The file does not say which alphabet it uses.')}</p>
      ${readings}
    </div>`,
  );
}

export function headerOffer({ header, mayLackHeader }: Sheet, reread: Reread): unknown {
  if (!header || !mayLackHeader) return nothing;
  const words = t('The row “{cells}” is taken for the header, and gives no label.', {
    cells: shortened(header.cells.join(', ')),
  });
  return offer(words, t('No header'), () => reread({ headerRow: 'none' }));
}

export function tabField({ tabs = [], tab }: Sheet, reread: Reread): unknown {
  if (tabs.length < 2) return nothing;
  const choices = tabs.map((name) => [name, name] as const);
  return selectField(t('Worksheet'), choices, tab, (tab) => reread({ tab, headerRow: undefined }));
}

export function readingForm({ encoding, guess, delimiter, top, header }: Sheet, reread: Reread): TemplateResult {
  const headerRows: Choices<number | 'none'> = [
    ['none', t('No header')],
    ...top.map(
      ({ number, cells }) =>
        [number, t('Row {row}: {cells}', { row: number, cells: shortened(cells.join(', ')) })] as const,
    ),
  ];
  const hint = guess && t('It reads “{words}”.', { words: guess.readings[0]?.[1] ?? '' });
  return html`<div class="fields sheet-fields">
    ${selectField(t('Header row'), headerRows, header?.number ?? 'none', (headerRow) => reread({ headerRow }))}
    ${delimiter && selectField(t('Separator'), choicesOf(DELIMITER_NAMES), delimiter, (delimiter) => reread({ delimiter }))}
    ${encoding && selectField(t('Encoding'), choicesOf(ENCODING_NAMES), encoding, (encoding) => reread({ encoding }), hint)}
  </div>`;
}
