import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { inspect, type ZplContent } from '../../index.ts';
import { msg, wordingOf } from '../../messages/message.ts';
import { say, t } from '../language.ts';
import { selectField, type Choices } from '../ui/fields.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { warningList } from '../ui/warnings.ts';
import { workspace } from '../workspace.ts';
import { stage, type Panel } from './panel.ts';

const RESOLUTIONS: Choices<ZplContent['dpi']> = [
  [203, msg('203 dpi, as most are')],
  [300, msg('300 dpi')],
];

/** Labels in ZPL. Several files are read one after the other, as a printer would read them. */
export class ZplPanel implements Panel {
  names: readonly string[] = [];
  content: ZplContent = { zpl: '' };
  readonly #host: ReactiveControllerHost;
  readonly #inspecting;

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
    this.#inspecting = new Task(host, {
      args: () => [this.content, workspace.paper] as const,
      task: ([content, paper]) => (this.names.length > 0 ? inspect(content, paper) : undefined),
    });
  }

  get count(): number | undefined {
    const { status, value } = this.#inspecting;
    return status === TaskStatus.ERROR ? 0 : status === TaskStatus.COMPLETE ? value?.pageCount : undefined;
  }

  use(names: readonly string[], zpl: Uint8Array): void {
    this.names = names;
    this.content = { zpl, dpi: 203 };
  }

  choices(): TemplateResult {
    const { status, error, value } = this.#inspecting;
    const setResolution = (dpi: ZplContent['dpi']): void => {
      this.content = { ...this.content, dpi };
      this.#host.requestUpdate();
    };
    const hint = t('If the label is half as large again as it should be, choose 300 dpi.');
    return html`${status === TaskStatus.ERROR ? notice('danger', say(wordingOf(error))) : nothing}
    ${status === TaskStatus.COMPLETE ? warningList(value?.warnings) : nothing}
    ${selectField(t('Resolution of the label'), RESOLUTIONS, this.content.dpi, setResolution, hint)}`;
  }

  stage(): TemplateResult {
    return stage(preview(this.content, workspace.paper, { showsWarnings: false }), true);
  }
}
