import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { printedSizeOf } from '../../../print/document/label-items.ts';
import { pickFiles } from '../../ui/files.ts';
import { icon } from '../../ui/icons.ts';
import { aspectStyle, previewAlone, sizeText } from '../media.ts';
import { isSameTemplate, LabelsPart, labelsState } from '../labels-state.ts';
import { BLANK_TEMPLATE, BUILT_IN_TEMPLATES } from './built-in.ts';
import { readTemplateFile, type Template } from './template.ts';

/** The templates to start from. */
class Gallery extends LabelsPart {
  protected override render(): TemplateResult {
    return html`<div class="screen">
      <section class="stack" aria-labelledby="built-in-heading">
        <h2 id="built-in-heading">Start from a template</h2>
        <ul class="gallery">
          ${[...BUILT_IN_TEMPLATES, BLANK_TEMPLATE].map((template) => this.#tile(template, false))}
        </ul>
      </section>
      <section class="stack" aria-labelledby="saved-heading">
        <div class="card-header">
          <h2 id="saved-heading">Your templates</h2>
          <button class="button" @click=${() => this.attempt(() => this.#import())}>${icon('upload')} Import</button>
        </div>
        ${this.troubleNotice()}
        ${
          labelsState.saved.length > 0
            ? html`<ul class="gallery">
                ${labelsState.saved.map((template) => this.#tile(template, true))}
              </ul>`
            : html`<div class="card empty">
                ${icon('label')} <strong>None saved yet</strong> Open a template, change it under Design, and save it.
              </div>`
        }
      </section>
    </div>`;
  }

  #tile(template: Template, isSaved: boolean): TemplateResult {
    const { name, label, sample } = template;
    const picture = guard([template], () => previewAlone({ ...label, data: sample }));
    const remove = html`<button
      class="button quiet icon-only"
      aria-label="Delete ${name}"
      @click=${() => this.attempt(() => labelsState.delete(template))}
    >
      ${icon('trash')}
    </button>`;
    return html`<li class="tile">
      <div class="stage" aria-hidden="true" .style=${aspectStyle(label)}>${picture}</div>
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
    if (await labelsState.open(template))
      labelsState.show(template.label.items.length === 0 ? 'design' : labelsState.sheet ? 'sheet' : 'one');
  }

  async #import(): Promise<void> {
    const [file] = await pickFiles('.json,application/json');
    if (file) await labelsState.import(await readTemplateFile(file));
  }
}

customElements.define('app-label-gallery', Gallery);
