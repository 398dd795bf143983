import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { RenderOptions } from '../../index.ts';
import {
  checkSheet,
  measure,
  measurementFacts,
  partsFor,
  WireLog,
  type CheckPart,
  type Measurements,
} from '../../internal/diagnostics.ts';
import { setupFor } from '../../model/setup.ts';
import { factList } from '../printers/facts.ts';
import { ownLink } from '../printers/own-link.ts';
import { connectionWords } from '../printers/saved.ts';
import { AppScreen } from '../screen.ts';
import { checkField, valueOf } from '../ui/fields.ts';
import { icon } from '../ui/icons.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { workspace } from '../workspace.ts';
import './check.css';
import { saveReport, troubledPairing } from './report.ts';

const ANSWERS = { yes: 'Yes', no: 'No', unsure: 'Not sure' };

/** The parts that use the printer's own fonts, barcodes and rectangles, which "Drawn" does without. */
const NATIVE_PARTS = ['fonts', 'barcodes', 'code-pages', 'bars'];

/** One printing of the sheet. */
interface Run {
  readonly printerName: string;
  readonly printer: Record<string, unknown>;
  readonly parts: readonly CheckPart[];
  readonly log: WireLog;
  readonly answers: Map<CheckPart, string>;
  jobId?: string;
  measurements?: Measurements;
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
            ${run?.measurements ? factList(measurementFacts(run.measurements)) : nothing}
          </section>
          <section class="card" aria-labelledby="questions-heading">
            <h2 id="questions-heading">Look at the paper</h2>
            <ol class="divided">
              ${parts.map((part, index) => this.#question(part, index + 1))}
            </ol>
            ${this.#renderingAdvice()}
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

  #renderingAdvice(): TemplateResult | typeof nothing {
    const answers = [...(this.#run?.answers ?? [])];
    if (!answers.some(([{ id }, answer]) => answer === 'no' && NATIVE_PARTS.includes(id))) return nothing;
    return notice(
      'info',
      html`To print without the printer’s own fonts and barcodes, set Rendering to “Drawn” under
        <a href="#printers">Printers</a>.`,
    );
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
          It holds your answers, the measurements, the printer’s serial number and its raw replies, and any pairing that
          failed. It is saved on this device and sent nowhere.
        </p>
      </div>
      <label class="field"
        >Notes <textarea rows="2" @input=${(event: Event) => (this.#notes = valueOf(event))}></textarea>
      </label>
      <div class="card-header">
        ${checkField('Include what was printed', this.#includesJobs, (isOn) => (this.#includesJobs = isOn))}
        <button class="button" ?disabled=${!this.#run && !troubledPairing.record} @click=${() => this.#save()}>
          ${icon('download')} Save report
        </button>
      </div>
    </section>`;
  }

  async #print(): Promise<void> {
    const link = ownLink();
    const sheet = this.#sheet;
    const { current, name, paper } = workspace;
    if (!sheet) return;
    this.#endRun();
    // Kept from the start: a printer that answers wrongly, or not at all, is the one whose report matters most.
    const run: Run = {
      printerName: name,
      printer: { connection: current && connectionWords(current), settings: link.settings },
      parts: partsFor(setupFor(paper).paper),
      log: new WireLog(link),
      answers: new Map(),
    };
    this.#run = run;
    this.#isStarting = true;
    try {
      const firmware = await link.askFirmware();
      Object.assign(run.printer, link.identity, { deviceName: link.deviceName, firmware });
      run.jobId = (await workspace.printer.submit(sheet, { title: 'Hardware check' })).id;
    } finally {
      this.#isStarting = false;
    }
    const finish = (): void => {
      run.log.stop();
      run.measurements = measure(run.log.entries);
      this.requestUpdate();
    };
    void workspace.spooled.spool?.untilPrinted(run.jobId).then(finish, finish);
  }

  #endRun(): void {
    this.#run?.log.stop();
    this.#run = undefined;
  }

  #save(): void {
    const run = this.#run;
    const sheet = run && {
      printer: run.printer,
      job: workspace.jobs.find(({ id }) => id === run.jobId),
      answers: run.parts.map((part) => ({
        part: part.id,
        question: part.question,
        answer: run.answers.get(part) ?? null,
      })),
      log: run.log,
    };
    saveReport(sheet, { notes: this.#notes, includesJobs: this.#includesJobs });
  }
}

customElements.define('app-check-screen', CheckScreen);
