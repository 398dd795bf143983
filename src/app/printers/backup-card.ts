import { html, nothing, type TemplateResult } from 'lit';
import { freeIdFor, renamePrinter, savePrinter, type PrinterRecord } from '../../internal/printers.ts';
import { msg, type Message, type Value } from '../../messages/message.ts';
import { checkSettings } from '../../model/settings.ts';
import { browserEnvironment } from '../../runtime/environment.ts';
import { say, t } from '../language.ts';
import { library } from '../templates/library.ts';
import { isSameTemplate, nameKey, parseTemplate, type Template } from '../templates/template.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { downloadJson, pickFiles } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';
import { printerNamed } from './saved.ts';
import { readSettingsFile, settingsFile } from './settings-file.ts';

function quoted(entries: readonly { name: string }[]): Value {
  return { and: entries.map(({ name }) => msg('“{name}”', { name })) };
}

/** What pairing found out, or a person told the link, is about the printer that is here. The file does not change it. */
function withOwnPairing(imported: PrinterRecord): PrinterRecord {
  const { port, settings: own } = printerNamed(imported.name) ?? {};
  if (!port || port.kind === 'virtual') return { ...imported, port };
  const { model, baudRate, flowControl, confirmation, ignoredStatus } = own ?? {};
  return {
    ...imported,
    port,
    settings: { ...imported.settings, model, baudRate, flowControl, confirmation, ignoredStatus },
  };
}

function saveImported(printer: PrinterRecord): void {
  const environment = browserEnvironment();
  const id = printerNamed(printer.name)?.id ?? freeIdFor(environment, printer.name);
  savePrinter(environment, { ...printer, id });
  if (!workspace.printerWith(id)) renamePrinter(environment, id, printer.name);
}

function changesPrinter({ name, settings }: PrinterRecord): boolean {
  const known = printerNamed(name);
  return known !== undefined && JSON.stringify(checkSettings(settings)) !== JSON.stringify(known.settings);
}

/** Asks if anything that is saved here would be lost. */
async function mayImport(printers: readonly PrinterRecord[], templates: readonly Template[]): Promise<boolean> {
  const saved = templates.length > 0 ? await library.load() : [];
  const replaced = [
    ...printers.filter(changesPrinter),
    ...saved.filter((own) =>
      templates.some((other) => nameKey(other.name) === nameKey(own.name) && !isSameTemplate(other, own)),
    ),
  ];
  const consequence = t('The file takes the place of what is saved here for {names}. Pairings are kept.', {
    names: quoted(replaced),
  });
  return replaced.length === 0 || confirmAction(t('Replace settings?'), consequence, t('Replace'));
}

/** The printers' settings are saved even where the templates cannot be read. */
async function exportSettings(): Promise<void> {
  let templates: Template[] = [];
  try {
    templates = (await library.load()).map(parseTemplate);
  } finally {
    downloadJson('printer-settings.json', settingsFile({ printers: workspace.printers, templates }));
  }
}

class BackupCard extends AppScreen {
  #outcome: readonly Message[] = [];

  protected override render(): TemplateResult {
    return html`<section class="card" aria-labelledby="backup-heading">
      <div>
        <h2 id="backup-heading">${t('Settings file')}</h2>
        <p class="hint">
          ${t("Your printers' settings and your label templates, to keep or to set up another till. Each device pairs for itself.")}
        </p>
      </div>
      <div class="row">
        <button class="button" @click=${() => this.attempt(exportSettings)}>${icon('download')} ${t('Export')}</button>
        <button class="button" @click=${() => this.attempt(() => this.#import())}>
          ${icon('upload')} ${t('Import')}
        </button>
      </div>
      ${this.troubleNotice()} ${this.#outcome.length > 0 ? notice('ok', this.#outcome.map(say).join(' ')) : nothing}
    </section>`;
  }

  async #import(): Promise<void> {
    this.#outcome = [];
    const [file] = await pickFiles('.json,application/json');
    if (!file) return;
    const { templates, printers: inFile } = await readSettingsFile(file);
    const printers = inFile.map(withOwnPairing);
    if (!(await mayImport(printers, templates))) return;

    for (const template of templates) await library.add(template, library.named(template.name));
    for (const printer of printers) saveImported(printer);
    workspace.refresh();
    workspace.printer.reconnect();

    const unpaired = printers.filter(({ port }) => !port);
    this.#outcome = [
      msg(
        '{count, plural, =0 {Imported {names}.} one {Imported {names}, with # template.} other {Imported {names}, with # templates.}}',
        { names: quoted(printers), count: templates.length },
      ),
      ...(unpaired.length > 0 ? [msg('Now pair {names}.', { names: quoted(unpaired) })] : []),
    ];
  }
}

customElements.define('app-backup-card', BackupCard);
