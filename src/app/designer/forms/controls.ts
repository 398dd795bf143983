import { html, nothing, type TemplateResult } from 'lit';
import type { Choices } from '../../ui/fields.ts';
import { icon, type IconName } from '../../ui/icons.ts';
import { shownAs, type Words } from '../../ui/words.ts';

export function iconButton(
  name: IconName,
  words: Words,
  act: () => unknown,
  { isOffered = true, isPressed }: { isOffered?: boolean; isPressed?: boolean } = {},
): TemplateResult {
  return html`<button
    type="button"
    class="button quiet icon-only"
    title=${shownAs(words)}
    aria-label=${shownAs(words)}
    aria-disabled=${!isOffered}
    aria-pressed=${isPressed ?? nothing}
    @click=${() => isOffered && act()}
  >
    ${icon(name)}
  </button>`;
}

export interface MenuGroup<Value> {
  readonly title?: string;
  readonly choices: Choices<Value>;
}

/** A list of things to do. It is a `select`, so that a phone shows it as its own kind of menu. */
export function menu<Value>(
  words: string,
  groups: readonly MenuGroup<Value>[],
  act: (value: Value) => unknown,
): TemplateResult {
  const choose = ({ target }: Event): void => {
    const select = target as HTMLSelectElement;
    const choice = groups.flatMap(({ choices }) => choices)[select.selectedIndex - 1];
    select.selectedIndex = 0;
    if (choice) act(choice[0]);
  };
  const options = ({ choices }: MenuGroup<Value>): TemplateResult[] =>
    choices.map(([, text]) => html`<option>${shownAs(text)}</option>`);
  return html`<select class="menu" aria-label=${words} @change=${choose} @keydown=${openOnKey}>
    <option hidden>${words}</option>
    ${groups.map((group) => (group.title ? html`<optgroup label=${group.title}>${options(group)}</optgroup>` : options(group)))}
  </select>`;
}

/** On a closed `select` an arrow key or a letter would choose the first thing at once. */
function openOnKey(event: KeyboardEvent): void {
  const isLetter = /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
  if (!isLetter && !/^Arrow/.test(event.key)) return;
  event.preventDefault();
  (event.target as HTMLSelectElement).showPicker();
}
