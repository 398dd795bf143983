import { html, nothing, type TemplateResult } from 'lit';
import { savePrinter, type SavedPrinter } from '../../internal/printers.ts';
import { checkSettings } from '../../model/settings.ts';
import { browserEnvironment } from '../../runtime/environment.ts';
import { library } from '../templates/library.ts';
import { isSameTemplate, nameKey, parseTemplate, type Template } from '../templates/template.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { downloadJson, pickFiles } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { notice } from '../ui/notice.ts';
import { counted } from '../ui/words.ts';
import { workspace } from '../workspace.ts';
import { readSettingsFile, settingsFile } from './settings-file.ts';

const LIST = new Intl.ListFormat('en');

function quoted(entries: readonly { name: string }[]): string {
  return LIST.format(entries.map(({ name }) => `“${name}”`));
}

function knownPrinter(name: string): SavedPrinter | undefined {
  return workspace.printers.find((printer) => printer.name === name);
}

/** What pairing found is a fact about the printer that is here, so the file does not change it. */
function withOwnPairing(imported: SavedPrinter): SavedPrinter {
  const { port, settings: own } = knownPrinter(imported.name) ?? {};
  if (!port || port.kind === 'virtual') return { ...imported, port };
  return { ...imported, port, settings: { ...imported.settings, model: own?.model, baudRate: own?.baudRate } };
}

function changesPrinter({ name, settings }: SavedPrinter): boolean {
  const known = knownPrinter(name);
  return known !== undefined && JSON.stringify(checkSettings(settings)) !== JSON.stringify(known.settings);
}

/** Asks if anything that is saved here would be lost. */
async function mayImport(printers: readonly SavedPrinter[], templates: readonly Template[]): Promise<boolean> {
  const saved = templates.length > 0 ? await library.load() : [];
  const replaced = [
    ...printers.filter(changesPrinter),
    ...saved.filter((own) =>
      templates.some((other) => nameKey(other.name) === nameKey(own.name) && !isSameTemplate(other, own)),
    ),
  ];
  const consequence = `The file takes the place of what is saved here for ${quoted(replaced)}. Pairings are kept.`;
  return replaced.length === 0 || confirmAction('Replace settings?', consequence, 'Replace');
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
  #outcome = '';

  protected override render(): TemplateResult {
    return html`<section class="card" aria-labelledby="backup-heading">
      <div>
        <h2 id="backup-heading">Settings file</h2>
        <p class="hint">
          Your printers' settings and your label templates, to keep or to set up another till. Each device pairs for
          itself.
        </p>
      </div>
      <div class="row">
        <button class="button" @click=${() => this.attempt(exportSettings)}>${icon('download')} Export</button>
        <button class="button" @click=${() => this.attempt(() => this.#import())}>${icon('upload')} Import</button>
      </div>
      ${this.troubleNotice()} ${this.#outcome ? notice('ok', this.#outcome) : nothing}
    </section>`;
  }

  async #import(): Promise<void> {
    this.#outcome = '';
    const [file] = await pickFiles('.json,application/json');
    if (!file) return;
    const { templates, printers: inFile } = await readSettingsFile(file);
    const printers = inFile.map(withOwnPairing);
    if (!(await mayImport(printers, templates))) return;

    for (const template of templates) await library.add(template, library.named(template.name));
    for (const printer of printers) savePrinter(browserEnvironment(), printer);
    workspace.refresh();
    workspace.printer.reconnect();

    const unpaired = printers.filter(({ port }) => !port);
    const andTemplates = templates.length > 0 ? `, with ${counted(templates.length, 'template')}` : '';
    const nextStep = unpaired.length > 0 ? ` Now pair ${quoted(unpaired)}.` : '';
    this.#outcome = `Imported ${quoted(printers)}${andTemplates}.${nextStep}`;
  }
}

customElements.define('app-backup-card', BackupCard);
