import { html, render, type TemplateResult } from 'lit';
import { t } from '../language.ts';
import { restJobButtons } from './job-button.ts';

let dialogOfFirstClick: Element | null = null;

/** A double click that opens or closes a dialog must not go on to press, or tick, whatever has come to lie there. */
function ignoreStrayClick(event: MouseEvent): void {
  const dialog = (event.target as Element).closest('dialog');
  if (event.detail < 2) dialogOfFirstClick = dialog;
  else if (dialog !== dialogOfFirstClick) {
    event.preventDefault();
    event.stopPropagation();
  }
}

/** Shows a form until one of its buttons closes it. Resolves with its fields if that button has `value="yes"`. */
function ask(question: string, content: TemplateResult): Promise<FormData | undefined> {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  const form = dialog.appendChild(
    Object.assign(document.createElement('form'), { method: 'dialog', className: 'stack' }),
  );
  dialog.ariaLabel = question;
  render(
    html`<h2>${question}</h2>
      ${content}`,
    form,
  );
  for (const type of ['mousedown', 'click'] as const) addEventListener(type, ignoreStrayClick, { capture: true });
  // A touch screen counts two slow taps as single ones.
  dialog.addEventListener('click', (event) => event.detail > 0 && restJobButtons(event));
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes' ? new FormData(form) : undefined);
    };
  });
}

/** Asks before something that cannot be undone. `verb` goes on the button that does it, and `dismissal` on the other. */
export async function confirmAction(
  question: string,
  consequence: string,
  verb: string,
  dismissal = t('Cancel'),
): Promise<boolean> {
  const content = html`<p class="muted">${consequence}</p>
    <div class="row end">
      <button class="button">${dismissal}</button>
      <button class="button danger" value="yes">${verb}</button>
    </div>`;
  return (await ask(question, content)) !== undefined;
}

/** Asks for the name to save something under. Resolves with nothing if the person thinks better of it. */
export async function askName(question: string, maxChars: number): Promise<string | undefined> {
  return (await askForm(question, maxChars))?.get('name') as string | undefined;
}

/** Asks for a `name`, and for the fields in `more`. */
export function askForm(question: string, maxChars: number, more?: unknown): Promise<FormData | undefined> {
  // Enter presses the first button that submits, so Cancel must not be one.
  const cancel = ({ target }: Event): void => (target as Element).closest('dialog')?.close();
  const content = html`<label class="field">
      ${t('Name')} <input name="name" autocomplete="off" required pattern=".*\\S.*" maxlength=${maxChars} />
    </label>
    ${more}
    <div class="row end">
      <button type="button" class="button" @click=${cancel}>${t('Cancel')}</button>
      <button class="button primary" value="yes">${t('Save')}</button>
    </div>`;
  return ask(question, content);
}
