import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { setupFor, type RenderOptions } from '../../print/setup.ts';
import { ownLink } from '../printers/own-link.ts';
import { connectionWords } from '../printers/saved.ts';
import { AppScreen } from '../screen.ts';
import { checkField, valueOf } from '../ui/fields.ts';
import { downloadJson } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { workspace } from '../workspace.ts';
import './check.css';
import type { CheckPart } from './parts.ts';
import { checkSheet, partsFor } from './sheet.ts';
import { WireLog } from './wire-log.ts';

const ANSWERS = { yes: 'Yes', no: 'No', unsure: 'Not sure' };

/** One printing of the sheet. */
interface Run {
  readonly printerName: string;
  readonly printer: Record<string, unknown>;
  readonly parts: readonly CheckPart[];
  readonly log: WireLog;
  readonly answers: Map<CheckPart, string>;
  jobId?: string;
}

class CheckScreen extends AppScreen {
  #sheet: string | undefined;
  #sheetPaper: RenderOptions | undefined;
  #run: Run | undefined;
  #isStarting = false;
  #notes = '';
  #includesJobs = false;

  protected override willUpdate(): void {
    const { paper, name } = workspace;
    if (this.#run && this.#run.printerName !== name) this.#endRun();
    if (this.#sheetPaper === paper) return;
    this.#sheetPaper = paper;
    this.#sheet = undefined;
    void this.attempt(async () => {
      const sheet = await checkSheet(setupFor(paper).paper);
      if (this.#sheetPaper === paper) this.#sheet = sheet;
    });
  }

  protected override render(): TemplateResult {
    const run = this.#run;
    const parts = run?.parts ?? partsFor(setupFor(workspace.paper).paper);
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>Hardware check</h1>
          <p>
            This driver has not been tried on a physical printer. Two minutes show whether yours does what it assumes.
          </p>
        </div>
        <a class="button quiet" href="#printers">${icon('previous')} Printers</a>
      </header>
      <div class="workbench">
        <div class="stack">
          <section class="card" aria-labelledby="sheet-heading">
            <div class="card-header">
              <h2 id="sheet-heading">Print the sheet</h2>
              <button
                class="button primary"
                ?disabled=${!this.#sheet}
                @click=${() => this.#isStarting || this.attempt(() => this.#print())}
              >
                ${icon('printer')} Print on “${workspace.name}”
              </button>
            </div>
            ${workspace.isVirtual ? html`<p class="hint">The virtual printer always passes. To learn something, <a href="#printers">pair a real one</a>.</p>` : nothing}
            ${this.troubleNotice()} ${jobProgress(run?.jobId)}
          </section>
          <section class="card" aria-labelledby="questions-heading">
            <h2 id="questions-heading">Look at the paper</h2>
            <ol class="divided">
              ${parts.map((part, index) => this.#question(part, index + 1))}
            </ol>
            ${
              [...(run?.answers ?? [])].some(
                ([{ id }, answer]) => answer === 'no' && ['fonts', 'barcodes', 'code-pages'].includes(id),
              )
                ? notice(
                    'info',
                    html`To print without the printer’s own fonts and barcodes, set Rendering to “Drawn” under
                      <a href="#printers">Printers</a>.`,
                  )
                : nothing
            }
          </section>
          ${this.#reportCard()}
        </div>
        <section class="stage" aria-labelledby="expected-heading" ?hidden=${!this.#sheet}>
          <h2 id="expected-heading" class="hint">What we expect to come out</h2>
          ${preview(this.#sheet)}
        </section>
      </div>
    </div>`;
  }

  #question(part: CheckPart, number: number): TemplateResult {
    const answers = this.#run?.answers;
    const choose = (answer: string): void => {
      answers?.set(part, answer);
      this.requestUpdate();
    };
    return html`<li>
      <fieldset class="check-question" ?disabled=${!answers}>
        <legend>${number}. ${part.title} <span>${part.question}</span></legend>
        <div class="row">
          ${Object.entries(ANSWERS).map(
            ([answer, words]) =>
              html`<label class="check"
                ><input
                  type="radio"
                  name=${part.id}
                  .checked=${live(answers?.get(part) === answer)}
                  @change=${() => choose(answer)}
                />${words}</label
              >`,
          )}
        </div>
      </fieldset>
    </li>`;
  }

  #reportCard(): TemplateResult {
    return html`<section class="card" aria-labelledby="report-heading">
      <div>
        <h2 id="report-heading">Save the report</h2>
        <p class="hint">
          It holds your answers, the printer’s serial number and its raw replies. It is saved on this device and sent
          nowhere.
        </p>
      </div>
      <label class="field"
        >Notes <textarea rows="2" @input=${(event: Event) => (this.#notes = valueOf(event))}></textarea>
      </label>
      <div class="card-header">
        ${checkField('Include what was printed', this.#includesJobs, (isOn) => (this.#includesJobs = isOn))}
        <button class="button" ?disabled=${!this.#run} @click=${() => this.#save()}>
          ${icon('download')} Save report
        </button>
      </div>
    </section>`;
  }

  async #print(): Promise<void> {
    const [link, sheet, { current, name, paper }] = [ownLink(), this.#sheet, workspace];
    if (!sheet) return;
    this.#endRun();
    const printer = { connection: current && connectionWords(current), settings: link.settings };
    // Kept from the start: a printer that answers wrongly, or not at all, is the one whose report matters most.
    const run: Run = (this.#run = {
      printerName: name,
      printer,
      parts: partsFor(setupFor(paper).paper),
      log: new WireLog(link),
      answers: new Map(),
    });
    this.#isStarting = true;
    try {
      const firmware = await link.askFirmware();
      Object.assign(run.printer, link.identity, { firmware });
      run.jobId = (await workspace.printer.submit(sheet, { title: 'Hardware check' })).id;
    } finally {
      this.#isStarting = false;
    }
    void workspace.printer.station.spool?.untilPrinted(run.jobId).then(run.log.stop, run.log.stop);
  }

  #endRun(): void {
    this.#run?.log.stop();
    this.#run = undefined;
  }

  #save(): void {
    if (!this.#run) return;
    const { printer, parts, answers, log, jobId } = this.#run;
    downloadJson('hardware-check.json', {
      format: 'sato-printer-hardware-check',
      version: 1,
      savedAt: new Date().toISOString(),
      browser: navigator.userAgent,
      printer,
      job: workspace.printer.jobs.find(({ id }) => id === jobId),
      answers: parts.map((part) => ({ part: part.id, question: part.question, answer: answers.get(part) ?? null })),
      notes: this.#notes,
      wire: log.entries(this.#includesJobs),
    });
  }
}

customElements.define('app-check-screen', CheckScreen);
