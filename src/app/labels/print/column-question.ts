import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import type { LabelDocument } from '../../../index.ts';
import { t } from '../../language.ts';
import { cellOf, indexesOf, type ColumnChoice } from '../../sheets/columns.ts';
import type { Match } from '../../sheets/matching.ts';
import { shortened } from '../../sheets/product-view.ts';
import { productsOf } from '../../sheets/products.ts';
import type { Sheet, SheetRow } from '../../sheets/sheet.ts';
import { aspectStyle, previewAlone } from '../../templates/media.ts';
import { proofOf } from '../../templates/proof.ts';
import { fieldTitle, valuesFor, type Template } from '../../templates/template.ts';
import { LabelsPart, labelsState } from '../labels-state.ts';
import { choiceName, chosenFor, type Choose } from './column-form.ts';

interface Answer {
  readonly field: string;
  readonly choice: ColumnChoice;
  readonly value: string;
  readonly content: LabelDocument;
}

/** A variant's name may stand some rows above it. */
const ROWS_AROUND = 100;

/** The rows around the first one that shows a difference between the options, and that row's number. */
function tellingPart(sheet: Sheet, options: readonly ColumnChoice[]): { part: Sheet; number: number } {
  const textsOf = (row: SheetRow): string[] =>
    options.map((option) =>
      indexesOf(option)
        .map((index) => cellOf(row, index))
        .join(''),
    );
  const tells = (row: SheetRow): boolean => new Set(textsOf(row).filter(Boolean)).size >= Math.min(2, options.length);
  const at = Math.max(0, sheet.rows.findIndex(tells));
  const rows = sheet.rows.slice(Math.max(0, at - ROWS_AROUND), at + ROWS_AROUND);
  return { part: { ...sheet, rows }, number: sheet.rows[at]?.number ?? 0 };
}

/** One row's label under each answer to the first open question. */
async function answersOf(template: Template, sheet: Sheet, { fields, questions }: Match): Promise<Answer[]> {
  const [[field, options] = ['', []]] = questions;
  const { part, number } = tellingPart(sheet, options);
  const likeliest = Array.from(questions, ([asked, [first = 'none']]) => [asked, first] as const);
  const answers: Answer[] = [];
  for (const choice of options) {
    const matching = { fields: new Map([...fields, ...likeliest, [field, choice]]), quantity: 'none' } as const;
    const { products } = await productsOf(template, part, matching);
    const values = valuesFor(template.label, products.find((product) => product.number >= number)?.values ?? {});
    answers.push({
      field,
      choice,
      value: values[field] ?? '',
      content: (await proofOf(template.label, values)).content,
    });
  }
  return answers;
}

/** Where more than one column could fill a field, shows a label with each and asks which is right. */
class ColumnQuestion extends LabelsPart {
  static override properties = { sheet: { attribute: false }, match: { attribute: false } };
  declare sheet: Sheet;
  declare match: Match;
  declare choose: Choose;

  readonly #answers = new Task(this, {
    args: () => [labelsState.template, this.sheet, this.match] as const,
    task: (args) => answersOf(...args),
  });

  protected override render(): unknown {
    return this.#answers.render({ complete: (answers) => this.#question(answers) }) ?? nothing;
  }

  #question(answers: readonly Answer[]): TemplateResult {
    const field = fieldTitle(answers[0]?.field ?? '');
    const question =
      answers.length > 1
        ? t('Which column is right for {field}?', { field })
        : t('Is this the right column for {field}?', { field });
    return html`<section class="notice warning column-question" aria-labelledby="column-question">
      <p id="column-question" role="status"><strong>${question}</strong></p>
      <ul>
        ${answers.map((answer) => this.#answer(answer))}
      </ul>
      <p class="hint">${t('Your answer is remembered. Any other column can be chosen under “Columns and reading”.')}</p>
    </section>`;
  }

  #answer({ field, choice, value, content }: Answer): TemplateResult {
    const column = choiceName(this.sheet, field, choice);
    return html`<li>
      <div class="stage label-stage" inert .style=${aspectStyle(content)}>${previewAlone(content)}</div>
      <button class="button reading" @click=${() => this.choose(chosenFor(field, choice))}>
        ${t('Use “{column}”', { column })} <bdi class="hint">${shortened(value)}</bdi>
      </button>
    </li>`;
  }
}

customElements.define('app-column-question', ColumnQuestion);
