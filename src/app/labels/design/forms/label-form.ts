import { html, nothing, type TemplateResult } from 'lit';
import { printedSizeOf } from '../../../../internal/documents.ts';
import { numberField, selectField, textField, type Choices } from '../../../ui/fields.ts';
import { downloadJson } from '../../../ui/files.ts';
import { icon } from '../../../ui/icons.ts';
import { workspace } from '../../../workspace.ts';
import { mediaNotice, sizeText, type SizeMm } from '../../media.ts';
import { BUILT_IN_EDITION, findTemplate } from '../../template/built-in.ts';
import { parseTemplate, SIZE_LIMITS_MM } from '../../template/template.ts';
import { isSameTemplate, LabelsPart, labelsState } from '../../labels-state.ts';
import { isSideways, resizedLabel } from '../edit/geometry.ts';
import { withoutFont } from '../edit/own-font.ts';
import { onStock, STOCKS, turnedOnPaper } from '../edit/stock.ts';
import { kioskLink } from '../kiosk-link.ts';
import { TURNS } from './arrange-form.ts';
import { iconButton } from './controls.ts';

function exportTemplate(): void {
  const template = parseTemplate(labelsState.template);
  downloadJson(`${template.name}.label.json`, template);
}

function stockChoices(): Choices<SizeMm> {
  const { widthMm, lengthMm } = workspace.paper.media ?? {};
  const loaded = widthMm && lengthMm ? [{ widthMm, heightMm: lengthMm }] : [];
  return [
    ...loaded.map((size) => [size, `${sizeText(size)} (in the printer)`] as const),
    ...STOCKS.map((stock) => [stock, stock.inches ? `${stock.inches} (${sizeText(stock)})` : sizeText(stock)] as const),
  ];
}

function sizeFields(): TemplateResult {
  const { label } = labelsState.template;
  const printed = printedSizeOf(label);
  const stocks = stockChoices();
  const [current] = stocks.find(([stock]) => sizeText(stock) === sizeText(printed)) ?? [printed];
  const choices: Choices<SizeMm> =
    current === printed ? [[printed, `${sizeText(printed)} (your own size)`], ...stocks] : stocks;
  const { widthMm: acrossRoll, heightMm: alongRoll } = SIZE_LIMITS_MM;
  const [widths, heights] = isSideways(label.rotation) ? [alongRoll, acrossRoll] : [acrossRoll, alongRoll];
  const resize = (changes: Partial<SizeMm>): void => labelsState.edit({ label: resizedLabel(label, changes) });
  return html`
    ${selectField('Labels on the roll', choices, current, (stock) => labelsState.edit({ label: onStock(label, stock) }))}
    <div class="fields">
      ${numberField('Label width (mm)', label.widthMm, widths, (widthMm) => resize({ widthMm }))}
      ${numberField('Label height (mm)', label.heightMm, heights, (heightMm) => resize({ heightMm }))}
    </div>
    ${selectField('Comes out of the printer', TURNS, label.rotation ?? 0, (rotation) => labelsState.edit({ label: turnedOnPaper(label, rotation) }))}
  `;
}

function ownFonts(): TemplateResult[] {
  const { label } = labelsState.template;
  return Object.keys(label.fonts ?? {}).map(
    (name) =>
      html`<div class="row">
        <p class="grow">Your font “${name}”</p>
        ${iconButton('trash', `Remove the font ${name}`, () => labelsState.edit({ label: withoutFont(label, name) }))}
      </div>`,
  );
}

/** The label as a whole: its name, its size and the ways to take it elsewhere. */
class LabelForm extends LabelsPart {
  #copiedLink = '';

  protected override render(): TemplateResult {
    const { name, label } = labelsState.template;
    return html`
      ${textField('Name', name, (name) => labelsState.edit({ name }, 'name'))} ${sizeFields()}
      ${mediaNotice(label, (action) => this.attempt(action))} ${ownFonts()}
      <div class="row">
        <button class="button small" @click=${() => this.attempt(exportTemplate)}>${icon('download')} Export</button>
        ${this.#kiosk()}
      </div>
      ${this.troubleNotice()}
    `;
  }

  #kiosk(): TemplateResult {
    const { template, saved } = labelsState;
    const kept = findTemplate(template.name, saved, BUILT_IN_EDITION);
    if (!kept || !isSameTemplate(kept, template))
      return html`<p class="hint">Save the label to get a kiosk link for it.</p>`;
    const link = kioskLink(template, !saved.includes(kept));
    const copy = async (): Promise<void> => {
      await navigator.clipboard.writeText(link);
      this.#copiedLink = link;
    };
    const copyButton = html`<button class="button small" @click=${() => this.attempt(copy)}>Copy link</button>`;
    return html`
      <a class="button small" href=${link} target="_blank">Open as a kiosk</a>
      ${isSecureContext ? copyButton : nothing}
      <span class="hint" role="status">${this.#copiedLink === link ? 'Copied.' : nothing}</span>
    `;
  }
}

customElements.define('app-label-form', LabelForm);
