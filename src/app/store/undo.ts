import { html, nothing, type TemplateResult } from 'lit';
import { msg, wordingOf, type Message } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { Emitter } from '../../runtime/emitter.ts';
import { say, t } from '../language.ts';
import { notice } from '../ui/notice.ts';

/** Puts back what a change replaced. It throws if that would lose a later change. */
export type Undo = () => unknown;

export function refuseLateUndo(): never {
  return invalid(msg('That cannot be undone, because it has been changed again since.'));
}

/** Says what was just replaced or deleted, with a button that puts it back. */
export class UndoOffer {
  readonly changed = new Emitter();
  #shown: { readonly words: Message; readonly undo?: Undo } | undefined;

  offer(words: Message, undo: Undo): void {
    this.#show({ words, undo });
  }

  withdraw(): void {
    if (this.#shown) this.#show(undefined);
  }

  render(): TemplateResult | typeof nothing {
    if (!this.#shown) return nothing;
    const { words, undo } = this.#shown;
    if (!undo) return notice('danger', say(words));
    return notice(
      'info',
      html`<div class="card-header">
        <p>${say(words)}</p>
        <button type="button" class="button small" @click=${() => this.#undo()}>${t('Undo')}</button>
      </div>`,
    );
  }

  async #undo(): Promise<void> {
    const undo = this.#shown?.undo;
    this.withdraw();
    try {
      await undo?.();
    } catch (error) {
      this.#show({ words: wordingOf(error) });
    }
  }

  #show(shown: { words: Message; undo?: Undo } | undefined): void {
    this.#shown = shown;
    this.changed.emit();
  }
}
