import { html, nothing, type TemplateResult } from 'lit';
import { browserEnvironment } from '../../link/environment.ts';
import { savePrinter } from '../../link/saved-printers.ts';
import { checkSettings } from '../../link/settings.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { downloadJson, pickFiles } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';
import { readSettingsFile, settingsFile } from './settings-file.ts';

const LIST = new Intl.ListFormat('en');

function quoted(printers: readonly { name: string }[]): string {
  return LIST.format(printers.map(({ name }) => `“${name}”`));
}

class BackupCard extends AppScreen {
  #outcome = '';

  protected override render(): TemplateResult {
    const save = (): void => downloadJson('printer-settings.json', settingsFile(workspace.printers));
    return html`<section class="card" aria-labelledby="backup-heading">
      <div>
        <h2 id="backup-heading">Settings file</h2>
        <p class="hint">Keep a copy, or set up another till. Each device pairs for itself.</p>
      </div>
      <div class="row">
        <button class="button" @click=${save}>${icon('download')} Export</button>
        <button class="button" @click=${() => this.attempt(() => this.#import())}>${icon('upload')} Import</button>
      </div>
      ${this.troubleNotice()} ${this.#outcome ? notice('ok', this.#outcome) : nothing}
    </section>`;
  }

  async #import(): Promise<void> {
    this.#outcome = '';
    const [file] = await pickFiles('.json,application/json');
    if (!file) return;
    const printers = (await readSettingsFile(file)).map(({ name, settings }) => {
      const known = workspace.printers.find((printer) => printer.name === name);
      // What pairing found is a fact about the printer that is here.
      const found = known?.port &&
        known.port.kind !== 'virtual' && { model: known.settings.model, baudRate: known.settings.baudRate };
      return { name, port: known?.port, settings: { ...settings, ...found }, known };
    });
    const replaced = printers.filter(
      ({ known, settings }) => known && JSON.stringify(checkSettings(settings)) !== JSON.stringify(known.settings),
    );
    const consequence = `The file's settings take the place of those saved for ${quoted(replaced)}. Pairings are kept.`;
    if (replaced.length > 0 && !(await confirmAction('Replace settings?', consequence, 'Replace'))) return;
    for (const printer of printers) savePrinter(browserEnvironment(), printer);
    workspace.refresh();
    workspace.printer.reconnect();
    const unpaired = printers.filter(({ port }) => !port);
    this.#outcome = `Imported ${quoted(printers)}.${unpaired.length > 0 ? ` Now pair ${quoted(unpaired)}.` : ''}`;
  }
}

customElements.define('app-backup-card', BackupCard);
