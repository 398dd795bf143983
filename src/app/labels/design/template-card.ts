import { html, nothing, type TemplateResult } from 'lit';
import { downloadJson } from '../../ui/files.ts';
import { actionButton } from '../../ui/buttons.ts';
import { numberField, textField } from '../../ui/fields.ts';
import { icon } from '../../ui/icons.ts';
import { workspace } from '../../workspace.ts';
import { BUILT_IN_EDITION, findTemplate } from '../template/built-in.ts';
import { parseTemplate, SIZE_LIMITS_MM } from '../template/template.ts';
import { isSameTemplate, LabelsPart, work } from '../work.ts';
import { resizedLabel } from './geometry.ts';

function kioskLink(name: string): string {
  return new URL(`?${new URLSearchParams({ kiosk: name, printer: workspace.name })}`, location.href).href;
}

function exportTemplate(): void {
  const template = parseTemplate(work.template);
  downloadJson(`${template.name}.label.json`, template);
}

/** The template as a whole: its name and size, and the ways to keep and use it. */
class TemplateCard extends LabelsPart {
  #copiedLink = '';

  protected override render(): TemplateResult {
    const { template } = work;
    const { name, label } = template;
    const isSaved = work.saved.some((saved) => isSameTemplate(saved, template));
    const side = (words: string, key: 'widthMm' | 'heightMm'): TemplateResult =>
      numberField(words, label[key], SIZE_LIMITS_MM[key], (mm) =>
        work.edit({ label: resizedLabel(label, { [key]: mm }) }),
      );
    const saveWords = isSaved ? html`${icon('check')} Saved` : 'Save';
    return html`<section class="card" aria-labelledby="template-heading">
      <div class="card-header">
        <h2 id="template-heading">Template</h2>
        <div class="row">
          <button class="button" @click=${() => this.attempt(exportTemplate)}>${icon('download')} Export</button>
          ${actionButton(saveWords, !isSaved, () => this.attempt(() => work.save()), 'primary')}
        </div>
      </div>
      ${this.troubleNotice()} ${textField('Name', name, (name) => work.edit({ name }, 'name'))}
      <div class="fields">${side('Label width (mm)', 'widthMm')} ${side('Label height (mm)', 'heightMm')}</div>
      ${this.#kiosk()}
    </section>`;
  }

  #kiosk(): TemplateResult {
    const { template } = work;
    const kept = findTemplate(template.name, work.saved, BUILT_IN_EDITION);
    if (!kept || !isSameTemplate(kept, template)) {
      return html`<p class="hint">Save the template to get a kiosk link for it.</p>`;
    }
    const link = kioskLink(template.name);
    const copy = async (): Promise<void> => {
      await navigator.clipboard.writeText(link);
      this.#copiedLink = link;
    };
    const copyButton = html`<button class="button small" @click=${() => this.attempt(copy)}>Copy link</button>`;
    return html`<div class="row">
      <a class="button small" href=${link} target="_blank">Open as a kiosk</a>
      ${isSecureContext ? copyButton : nothing}
      <span class="hint" role="status">${this.#copiedLink === link ? 'Copied.' : nothing}</span>
    </div>`;
  }
}

customElements.define('app-template-card', TemplateCard);
