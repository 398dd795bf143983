import { html, nothing, type TemplateResult } from 'lit';
import type { LabelDocument } from '../../../index.ts';
import { printedSizeOf } from '../../../internal/documents.ts';
import { checkField, numberField, selectField, textField } from '../../ui/fields.ts';
import { downloadJson } from '../../ui/files.ts';
import { icon } from '../../ui/icons.ts';
import { shownAs } from '../../ui/words.ts';
import { headWidthMm, loadedStock, mediaNotice, sizeText, type SizeMm } from '../../templates/media.ts';
import { currencyField } from '../../templates/currency.ts';
import { parseTemplate, SIZE_LIMITS_MM } from '../../templates/template.ts';
import { LabelsPart, labelsState } from '../../labels/labels-state.ts';
import { isSideways, scaledLabel, trimmedLabel } from '../edit/geometry.ts';
import { withoutFont } from '../edit/own-font.ts';
import { isSameSize, onStock, STOCKS, turnedOnPaper, type Stock } from '../edit/stock.ts';
import { kioskLink } from '../../templates/kiosk-link.ts';
import { t } from '../../language.ts';
import { saveCopy } from '../save-copy.ts';
import { TURNS } from './arrange-form.ts';
import { iconButton } from './controls.ts';
import { kindsForm, localeField } from './fields-form.ts';

function exportTemplate(): void {
  const template = parseTemplate(labelsState.template);
  downloadJson(`${template.name}.label.json`, template);
}

function describeStock(stock: Stock): string {
  const size = stock.inches ? shownAs(stock.inches) : sizeText(stock);
  return stock.widthMm > headWidthMm() ? t('{size}, needs a PV4', { size }) : size;
}

function stockField(change: (stock: SizeMm) => void): TemplateResult {
  const printed = printedSizeOf(labelsState.template.label);
  const loaded = loadedStock();
  const stocks = STOCKS.map((stock): [SizeMm, string] => [stock, describeStock(stock)]);
  if (loaded) stocks.unshift([loaded, t('{size}, in the printer', { size: sizeText(loaded) })]);
  const [current] = stocks.find(([stock]) => isSameSize(stock, printed)) ?? [printed];
  if (current === printed) stocks.unshift([printed, t('{size}, your own size', { size: sizeText(printed) })]);
  return selectField(t('Labels on the roll'), stocks, current, change);
}

function ownFonts(): TemplateResult[] {
  const { label } = labelsState.template;
  return Object.keys(label.fonts ?? {}).map(
    (name) =>
      html`<div class="row">
        <p class="grow">${t('Your font “{name}”', { name })}</p>
        ${iconButton('trash', t('Remove the font {name}', { name }), () => labelsState.edit({ label: withoutFont(label, name) }))}
      </div>`,
  );
}

/** The label as a whole: its name, its size and the ways to take it elsewhere. */
class LabelForm extends LabelsPart {
  #copiedLink = '';
  #scalesItems = true;

  protected override render(): TemplateResult {
    const { name, label } = labelsState.template;
    return html`
      ${this.#sizeFields()} ${mediaNotice(label, (action) => this.attempt(action))}
      ${currencyField(labelsState.template, (design) => labelsState.edit(design))}
      ${localeField(label, (label) => labelsState.edit({ label }))}
      ${kindsForm(labelsState.template, (label) => labelsState.edit({ label }))}
      ${textField(t('Name'), name, (name) => labelsState.edit({ name }, 'name'))} ${ownFonts()}
      <div class="row">
        <button class="button small" @click=${() => this.attempt(() => saveCopy(labelsState))}>
          ${t('Save a copy')}
        </button>
        <button class="button small" @click=${() => this.attempt(exportTemplate)}>
          ${icon('download')} ${t('Export')}
        </button>
        ${this.#kiosk()}
      </div>
      ${this.troubleNotice()}
    `;
  }

  #sizeFields(): TemplateResult {
    const { label } = labelsState.template;
    const { widthMm: acrossRoll, heightMm: alongRoll } = SIZE_LIMITS_MM;
    const [widths, heights] = isSideways(label.rotation) ? [alongRoll, acrossRoll] : [acrossRoll, alongRoll];
    const resize = this.#scalesItems ? scaledLabel : trimmedLabel;
    const setLabel = (changed: LabelDocument): void => labelsState.edit({ label: changed });
    const setScaling = (isOn: boolean): unknown => this.attempt(() => (this.#scalesItems = isOn));
    return html`
      ${stockField((stock) => setLabel(onStock(label, stock, resize)))}
      <div class="fields">
        ${numberField(t('Label width (mm)'), label.widthMm, widths, (widthMm) => setLabel(resize(label, { ...label, widthMm })))}
        ${numberField(t('Label height (mm)'), label.heightMm, heights, (heightMm) => setLabel(resize(label, { ...label, heightMm })))}
      </div>
      ${label.items.length > 0 ? checkField(t('Items grow and shrink with the label'), this.#scalesItems, setScaling) : nothing}
      ${selectField(t('Comes out of the printer'), TURNS, label.rotation ?? 0, (rotation) => setLabel(turnedOnPaper(label, rotation, loadedStock())))}
    `;
  }

  #kiosk(): TemplateResult {
    const link = kioskLink(labelsState.template);
    if (!link) return html`<p class="hint">${t('Save the label to get a kiosk link for it.')}</p>`;
    const copy = async (): Promise<void> => {
      await navigator.clipboard.writeText(link);
      this.#copiedLink = link;
    };
    const copyButton = html`<button class="button small" @click=${() => this.attempt(copy)}>${t('Copy link')}</button>`;
    return html`
      <a class="button small" href=${link} target="_blank">${t('Open as a kiosk')}</a>
      ${isSecureContext ? copyButton : nothing}
      <span class="hint" role="status">${this.#copiedLink === link ? t('Copied.') : nothing}</span>
    `;
  }
}

customElements.define('app-label-form', LabelForm);
