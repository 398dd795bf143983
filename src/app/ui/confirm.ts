import { html, render } from 'lit';

/** Asks before something that cannot be undone. `verb` goes on the button that does it, and `dismissal` on the other. */
export function confirmAction(
  question: string,
  consequence: string,
  verb: string,
  dismissal = 'Cancel',
): Promise<boolean> {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.ariaLabel = question;
  render(
    html`<form method="dialog" class="stack">
      <h2>${question}</h2>
      <p class="muted">${consequence}</p>
      <div class="row">
        <span class="grow"></span>
        <button class="button">${dismissal}</button>
        <button class="button danger" value="yes">${verb}</button>
      </div>
    </form>`,
    dialog,
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    };
  });
}
