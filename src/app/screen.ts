import { LitElement, nothing, type TemplateResult } from 'lit';
import { wordingOf, type Message } from '../messages/message.ts';
import { say } from './language.ts';
import { notice } from './ui/notice.ts';
import { workspace } from './workspace.ts';

/** Carries out what a person asked for, and shows why it failed if it does. */
export type Attempt = (action: () => unknown) => unknown;

/**
 * A screen, or a part of one. It renders into the light DOM, so the app's style sheets reach it, and again whenever the
 * workspace changes. A screen that is not on show stays in the page with `hidden` set.
 */
export class AppScreen extends LitElement {
  #trouble: Message | undefined;
  #stopFollowing: (() => void) | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#stopFollowing = workspace.changed.on(() => this.requestUpdate());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopFollowing?.();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** Carries out what a person asked for and renders again. A failure goes to `troubleNotice`. */
  protected async attempt(action: () => unknown): Promise<void> {
    this.#trouble = undefined;
    this.requestUpdate();
    try {
      await action();
    } catch (error) {
      this.#trouble = wordingOf(error);
    }
    this.requestUpdate();
  }

  /** Why the last attempt failed, if it did. */
  protected troubleNotice(): TemplateResult | typeof nothing {
    return this.#trouble ? notice('danger', say(this.#trouble)) : nothing;
  }
}
