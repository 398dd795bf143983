import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { printedSizeOf } from '../../internal/documents.ts';
import { t } from '../language.ts';
import { pickFiles } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { loadedStock, previewAlone, sizeText } from '../templates/media.ts';
import { LabelsPart, labelsState } from './labels-state.ts';
import { blankTemplate, builtInTemplates } from '../templates/built-in.ts';
import './gallery.css';
import { newIdentity } from '../templates/identity.ts';
import { library } from '../templates/library.ts';
import { sheetInHand } from '../sheets/sheet-in-hand.ts';
import { isSameTemplate, readTemplateFile, type Template } from '../templates/template.ts';

/** An empty label, of the size that is in the printer. */
function blankOnStock(): Template {
  const blank = blankTemplate();
  return { ...blank, label: { ...blank.label, ...loadedStock() } };
}

/** The preview is the label as it lies on the roll, so one that is turned there is turned back. */
function picture({ label, sample }: Template): TemplateResult {
  if (label.items.length === 0) return icon('plus');
  const { widthMm, heightMm, rotation = 0 } = label;
  const printed = printedSizeOf(label);
  const style = `--aspect: ${widthMm / heightMm}; --paper-width: ${(100 * printed.widthMm) / widthMm}%; --turn: ${-rotation}deg`;
  return html`<div class="thumbnail" .style=${style}>${previewAlone({ ...label, data: sample })}</div>`;
}

/** The templates to start from. */
class Gallery extends LabelsPart {
  protected override render(): TemplateResult {
    const { saved } = library;
    const importButton = html`<button class="button small" @click=${() => this.attempt(() => this.#import())}>
      ${icon('upload')} ${t('Import')}
    </button>`;
    const own = html`<section class="stack" aria-labelledby="saved-heading">
      <h2 id="saved-heading">${t('Your templates')}</h2>
      <ul class="gallery">
        ${saved.map((template) => this.#tile(template, true))}
      </ul>
    </section>`;
    return html`<div class="screen">
      ${this.troubleNotice()} ${saved.length > 0 ? own : nothing}
      <section class="stack" aria-labelledby="built-in-heading">
        <div class="card-header">
          <h2 id="built-in-heading">${t('Start from a template')}</h2>
          ${importButton}
        </div>
        <ul class="gallery">
          ${[...builtInTemplates(), blankOnStock()].map((template) => this.#tile(template, false))}
        </ul>
        ${saved.length > 0 ? nothing : html`<p class="hint">${t('None saved yet. Open a template, change it under Design, and save it.')}</p>`}
      </section>
    </div>`;
  }

  #tile(template: Template, isSaved: boolean): TemplateResult {
    const { name, label } = template;
    const remove = html`<button
      class="button quiet icon-only"
      aria-label=${t('Delete {name}', { name })}
      @click=${() => this.attempt(() => labelsState.delete(template))}
    >
      ${icon('trash')}
    </button>`;
    return html`<li class="tile">
      <div class="stage" aria-hidden="true">${guard([template], () => picture(template))}</div>
      <div class="row">
        <button
          class="grow tile-name"
          aria-current=${isSameTemplate(template, labelsState.template)}
          @click=${() => this.attempt(() => this.#open(template))}
        >
          <strong>${name}</strong> <span class="hint">${sizeText(printedSizeOf(label))}</span>
        </button>
        ${isSaved ? remove : nothing}
      </div>
    </li>`;
  }

  async #open(template: Template): Promise<void> {
    const isBlank = template.label.items.length === 0;
    const isNew = isBlank && template.builtInName !== undefined;
    if (!(await labelsState.open(isNew ? { ...template, identity: newIdentity() } : template))) return;
    if (isBlank) labelsState.show('design');
    else labelsState.show(sheetInHand.sheet ? 'sheet' : 'one');
    scrollTo(0, 0);
  }

  async #import(): Promise<void> {
    const [file] = await pickFiles('.json,application/json');
    if (file) await labelsState.import(await readTemplateFile(file));
  }
}

customElements.define('app-label-gallery', Gallery);
