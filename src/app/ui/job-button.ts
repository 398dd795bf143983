import { html, type TemplateResult } from 'lit';
import { AsyncDirective, directive } from 'lit/async-directive.js';
import { TapGuard } from '../../internal/jobs.ts';

export interface JobButtonOptions {
  /** False switches the button off. It keeps the keyboard's focus, as a disabled one would not. */
  readonly isOffered?: boolean;
  /** Classes, such as `primary large grow`. */
  readonly look?: string;
  /** While a field on show in here has `aria-invalid="true"`, a tap goes to that field and does nothing else. */
  readonly inputs?: ParentNode;
  /** Enter in a field of the surrounding form presses the button. The form's own `submit` does not fire. */
  readonly isDefault?: boolean;
}

const taps = new TapGuard();

/** Call it for a tap that may put a job button under the finger. */
export function restJobButtons(tap: Event): void {
  taps.admits(tap);
}

function firstInvalidField(inputs: ParentNode | undefined): HTMLElement | undefined {
  const fields = inputs?.querySelectorAll<HTMLElement>('[aria-invalid="true"]') ?? [];
  return [...fields].find((field) => field.checkVisibility());
}

class JobButton extends AsyncDirective {
  #shown: Parameters<JobButton['render']> | undefined;
  #isActing = false;
  #stopFollowing: (() => void) | undefined;

  render(content: unknown, act: () => unknown, options: JobButtonOptions = {}): TemplateResult {
    this.#shown = [content, act, options];
    if (this.isConnected) this.reconnected();
    const { isOffered = true, look = '', inputs, isDefault } = options;
    const tap = (event: Event): void => {
      event.preventDefault();
      if (!isOffered) return;
      const invalid = firstInvalidField(inputs);
      if (invalid) {
        invalid.focus();
        if (invalid instanceof HTMLInputElement) invalid.reportValidity();
      } else if (taps.admits(event) && !this.#isActing) void this.#act(act);
    };
    return html`<button
      type=${isDefault ? 'submit' : 'button'}
      class="button ${look}"
      aria-disabled=${!isOffered || this.#isActing || taps.isResting}
      @click=${tap}
    >
      ${content}
    </button>`;
  }

  protected override reconnected(): void {
    this.#stopFollowing ??= taps.changed.on(() => this.#renderAgain());
  }

  protected override disconnected(): void {
    this.#stopFollowing?.();
    this.#stopFollowing = undefined;
  }

  async #act(act: () => unknown): Promise<void> {
    this.#isActing = true;
    try {
      await act();
    } finally {
      this.#isActing = false;
      this.#renderAgain();
    }
  }

  #renderAgain(): void {
    if (this.#shown && this.isConnected) this.setValue(this.render(...this.#shown));
  }
}

/**
 * The button for everything that starts or ends a job. It acts once however often it is tapped, and is off until the
 * promise that `act` returns has settled. `act` should close over what is being rendered, so that it acts on what the
 * person saw.
 */
export const jobButton = directive(JobButton);
