import { html, nothing, type TemplateResult } from 'lit';
import type { PrintJob } from '../spool/job-record.ts';
import type { Action, PrinterView } from './printer-view.ts';
import type { PrinterStrings } from './strings.ts';

type Act = (action: Action, job: PrintJob | undefined) => void;

export function printerTemplate(view: PrinterView, strings: PrinterStrings, trouble: string, act: Act): TemplateResult {
  const { state, title, hint, job, notices } = view;
  const buttons = (actions: readonly Action[], about: PrintJob | undefined): TemplateResult | typeof nothing =>
    actions.length === 0
      ? nothing
      : html`<div class="actions">
          ${actions.map(
            (action, index) =>
              html`<button
                type="button"
                part="button"
                class=${index === 0 && action !== 'discard' && action !== 'cancel' ? 'primary' : ''}
                @click=${() => act(action, about)}
              >
                ${strings[action]}
              </button>`,
          )}
        </div>`;
  const showsProgress = job && job.pageCount > 1 && (state === 'printing' || job.pagesPrinted > 0);
  // A count that changes with every label is left to the progress bar, or a screen reader would never fall silent.
  return html`
    <div part="base" class="base" role="group" tabindex="-1" aria-label=${strings.label} data-state=${state}>
      <div class="row">
        <p part="status" class="words status" role="status">
          <span part="light" class="light"></span>
          <strong part="title">${title}</strong>
          <span part="hint" class="hint" aria-hidden=${state === 'printing'}>${hint}</span>
        </p>
        ${buttons(view.actions, job)}
      </div>
      ${
        showsProgress
          ? html`<progress
              part="progress"
              aria-label=${strings.printing}
              max=${job.pageCount}
              value=${job.pagesPrinted}
            ></progress>`
          : nothing
      }
      ${trouble ? html`<div part="notice" class="row notice"><p class="words" role="alert">${trouble}</p></div>` : nothing}
      ${notices.map(
        (notice) =>
          html`<div part="notice" class="row notice">
            <p class="words" role="alert">${notice.text}</p>
            ${buttons(notice.actions, notice.job)}
          </div>`,
      )}
    </div>
  `;
}
