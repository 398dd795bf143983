import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { RenderOptions } from '../../index.ts';
import {
  checkSheet,
  measure,
  partsFor,
  STATUS_QUERY,
  WireLog,
  type CheckPart,
  type Measurements,
} from '../../internal/diagnostics.ts';
import { ENGLISH } from '../../messages/language.ts';
import { msg } from '../../messages/message.ts';
import { setupFor } from '../../model/setup.ts';
import { rich, say, t } from '../language.ts';
import { factList } from '../printers/facts.ts';
import { connectionWords, ownLink } from '../printers/saved.ts';
import { AppScreen } from '../screen.ts';
import { checkField, valueOf } from '../ui/fields.ts';
import { icon } from '../ui/icons.ts';
import { jobButton } from '../ui/job-button.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { startJob } from '../ui/start-job.ts';
import { recallInTab, rememberInTab } from '../store/preferences.ts';
import { workspace } from '../workspace.ts';
import './check.css';
import { saveReport, troubledPairing } from './report.ts';

const ANSWERS = { yes: msg('Yes'), no: msg('No'), unsure: msg('Not sure') };

/** The parts that use the printer's own fonts, barcodes and rectangles, which "Drawn" does without. */
const NATIVE_PARTS = ['fonts', 'barcodes', 'code-pages', 'bars'];

/** One printing of the sheet. */
interface Printing {
  readonly printerName: string;
  readonly printer: Record<string, unknown>;
  readonly parts: readonly CheckPart[];
  readonly log: WireLog;
  jobId?: string;
  measurements?: Measurements;
}

/** What the person has typed about one printer's sheet. It outlives a reload, unlike the traffic on the wire. */
interface Findings {
  readonly printerName?: string;
  readonly answers?: Readonly<Record<string, string>>;
  readonly notes?: string;
}

const FINDINGS_KEY = 'hardware-check-1';

function measurementFacts({ replies, latencyMs, print }: Measurements): Record<string, string> {
  const notSeen = t('Not seen');
  const inMs = (ms: number | null | undefined): string => (typeof ms === 'number' ? t('{ms} ms', { ms }) : notSeen);
  const mm = print?.paperSpeedMmPerS;
  const answers = print?.unansweredQueries ? t('Not always') : t('Yes');
  return {
    [t('Time to answer')]: inMs(latencyMs),
    [t('Wait before printing')]: inMs(print?.startGapMs),
    [t('Paper speed')]: typeof mm === 'number' ? t('{mm} mm a second', { mm }) : notSeen,
    [t('Answers while printing')]: print && latencyMs !== null ? answers : notSeen,
    [t('Status codes')]: replies[STATUS_QUERY]?.join(', ') || t('None'),
  };
}

class CheckScreen extends AppScreen {
  #sheet: string | undefined;
  #sheetPaper: RenderOptions | undefined;
  #run: Printing | undefined;
  #findings = JSON.parse(recallInTab(FINDINGS_KEY) ?? '{}') as Findings;
  #includesJobs = false;

  /** Undefined until a sheet has been printed on the printer in use. */
  get #answers(): Findings['answers'] {
    return this.#findings.printerName === workspace.name ? this.#findings.answers : undefined;
  }

  get #parts(): readonly CheckPart[] {
    return this.#run?.parts ?? partsFor(setupFor(workspace.paper).paper);
  }

  #note(findings: Findings): void {
    this.#findings = { ...this.#findings, ...findings };
    rememberInTab(FINDINGS_KEY, JSON.stringify(this.#findings));
    this.requestUpdate();
  }

  protected override willUpdate(): void {
    const { paper, name } = workspace;
    if (this.#run && this.#run.printerName !== name) this.#endRun();
    if (this.#sheetPaper === paper) return;
    this.#sheetPaper = paper;
    this.#sheet = undefined;
    void this.attempt(async () => {
      const sheet = await checkSheet(setupFor(paper).paper, say);
      if (this.#sheetPaper === paper) this.#sheet = sheet;
    });
  }

  protected override render(): TemplateResult {
    const run = this.#run;
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>${t('Hardware check')}</h1>
          <p>
            ${t('This driver has not been tried on a physical printer. Two minutes show whether yours does what it assumes.')}
          </p>
        </div>
        <a class="button quiet" href="#printers">${icon('previous')} ${t('Printers')}</a>
      </header>
      <div class="workbench">
        <div class="stack">
          <section class="card" aria-labelledby="sheet-heading">
            <div class="card-header">
              <h2 id="sheet-heading">${t('Print the sheet')}</h2>
              ${jobButton(html`${icon('printer')} ${t('Print on “{printer}”', { printer: workspace.shownName() })}`, () => this.attempt(() => this.#print()), { isOffered: this.#sheet !== undefined, look: 'primary' })}
            </div>
            ${workspace.isVirtual ? html`<p class="hint">${t('The virtual printer always passes.')} <a href="#printers">${t('Pair a real printer')}</a></p>` : nothing}
            ${this.troubleNotice()} ${jobProgress(run?.jobId)}
            ${run?.measurements ? factList(Object.entries(measurementFacts(run.measurements))) : nothing}
          </section>
          <section class="card" aria-labelledby="questions-heading">
            <h2 id="questions-heading">${t('Look at the paper')}</h2>
            <ol class="divided">
              ${this.#parts.map((part, index) => this.#question(part, index + 1))}
            </ol>
            ${this.#renderingAdvice()}
          </section>
          ${this.#reportCard()}
        </div>
        <section class="stage" aria-labelledby="expected-heading" ?hidden=${!this.#sheet}>
          <h2 id="expected-heading" class="hint">${t('What we expect to come out')}</h2>
          ${preview(this.#sheet)}
        </section>
      </div>
    </div>`;
  }

  #renderingAdvice(): TemplateResult | typeof nothing {
    if (!NATIVE_PARTS.some((id) => this.#answers?.[id] === 'no')) return nothing;
    return notice(
      'info',
      html`${rich('To print without the printer’s own fonts and barcodes, set Rendering to “Drawn” under {printers}.', { printers: html`<a href="#printers">${t('Printers')}</a>` })}`,
    );
  }

  #question(part: CheckPart, number: number): TemplateResult {
    const answers = this.#answers;
    const choose = (answer: string): void => this.#note({ answers: { ...answers, [part.id]: answer } });
    return html`<li>
      <fieldset class="check-question" ?disabled=${!answers}>
        <legend>${number}. ${say(part.title)} <span>${say(part.question)}</span></legend>
        <div class="row">
          ${Object.entries(ANSWERS).map(
            ([answer, words]) =>
              html`<label class="check"
                ><input
                  type="radio"
                  name=${part.id}
                  .checked=${live(answers?.[part.id] === answer)}
                  @change=${() => choose(answer)}
                />${say(words)}</label
              >`,
          )}
        </div>
      </fieldset>
    </li>`;
  }

  #reportCard(): TemplateResult {
    return html`<section class="card" aria-labelledby="report-heading">
      <div>
        <h2 id="report-heading">${t('Save the report')}</h2>
        <p class="hint">
          ${t('It holds your answers, the measurements, the printer’s serial number and its raw replies, and any pairing that failed. It is saved on this device and sent nowhere.')}
        </p>
      </div>
      <label class="field"
        >${t('Notes')}
        <textarea
          rows="2"
          .value=${this.#findings.notes ?? ''}
          @input=${(event: Event) => this.#note({ notes: valueOf(event) })}
        ></textarea>
      </label>
      <div class="card-header">
        ${checkField(t('Include what was printed'), this.#includesJobs, (isOn) => (this.#includesJobs = isOn))}
        <button class="button" ?disabled=${!this.#answers && !troubledPairing.record} @click=${() => this.#save()}>
          ${icon('download')} ${t('Save report')}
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
    const run: Printing = {
      printerName: name,
      printer: { connection: current && connectionWords(current), settings: link.settings },
      parts: partsFor(setupFor(paper).paper),
      log: new WireLog(link),
    };
    this.#run = run;
    this.#note({ printerName: name, answers: {} });
    const firmware = await link.askFirmware();
    Object.assign(run.printer, link.identity, { deviceName: link.deviceName, firmware });
    run.jobId = await startJob({ content: sheet, title: t('Hardware check') });
    if (!run.jobId) return;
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
    const answers = this.#answers;
    const sheet = answers && {
      printer: run?.printer,
      job: workspace.jobs.find(({ id }) => id === run?.jobId),
      answers: this.#parts.map(({ id, question }) => ({
        part: id,
        question: ENGLISH.say(question),
        answer: answers[id] ?? null,
      })),
      log: run?.log,
    };
    saveReport(sheet, { notes: this.#findings.notes, includesJobs: this.#includesJobs });
  }
}

customElements.define('app-check-screen', CheckScreen);
