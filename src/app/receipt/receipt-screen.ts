import { html, type TemplateResult } from 'lit';
import { AppScreen } from '../screen.ts';
import { icon } from '../ui/icons.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { preview } from '../ui/preview.ts';
import { workspace } from '../workspace.ts';

class ReceiptScreen extends AppScreen {
  #text = 'Hello\n';
  #jobId: string | undefined;

  protected override render(): TemplateResult {
    const edit = (event: Event): unknown =>
      this.attempt(() => (this.#text = (event.target as HTMLTextAreaElement).value));
    const print = (): unknown =>
      this.attempt(async () => (this.#jobId = (await workspace.printer.submit(this.#text)).id));
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>Receipt</h1>
          <p>Edit the text, check the paper, print.</p>
        </div>
      </header>
      <div class="workbench">
        <section class="card" aria-label="Editor">
          <label class="field"
            >Text <textarea class="code" rows="12" .value=${this.#text} @input=${edit}></textarea>
          </label>
          <div class="row"><button class="button primary" @click=${print}>${icon('printer')} Print</button></div>
          ${this.troubleNotice()} ${jobProgress(this.#jobId)}
        </section>
        <section class="stage sticky" aria-label="Preview">${preview(this.#text)}</section>
      </div>
    </div>`;
  }
}

customElements.define('app-receipt-screen', ReceiptScreen);
