import { html, nothing } from 'lit';
import { t } from '../language.ts';
import { isNumbered } from '../templates/counter.ts';
import type { TemplateInHand } from '../templates/template-in-hand.ts';
import { MAX_NAME_CHARS } from '../templates/template.ts';
import { askForm } from '../ui/confirm.ts';

/** Asks for the copy's name and, if the label is numbered, what becomes of the counter. */
export async function saveCopy(inHand: TemplateInHand): Promise<void> {
  const { template } = inHand;
  const first = template.label.counter?.start ?? 1;
  const counter = html`<div class="stack tight" role="radiogroup" aria-label=${t('The counter of the copy')}>
    <label class="check">
      <input type="radio" name="numbering" value="shared" checked />
      ${t('Share the counter, so that no number is printed twice')}
    </label>
    <label class="check">
      <input type="radio" name="numbering" value="own" />
      ${t('Start its own counter at {first}, so that numbers may repeat', { first: String(first) })}
    </label>
  </div>`;
  const form = await askForm(t('What is the copy called?'), MAX_NAME_CHARS, isNumbered(template) ? counter : nothing);
  if (form) await inHand.saveCopy(form.get('name') as string, form.get('numbering') === 'shared' ? 'shared' : 'own');
}
