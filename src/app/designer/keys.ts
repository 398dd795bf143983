import type { Editor } from './edit/editor.ts';

const TYPING_PLACES = 'input:not([type=checkbox]), textarea, [contenteditable]';

/** What keys can do beyond the editor's own operations. */
export interface KeyActions {
  readonly travel: (direction: 'undo' | 'redo') => void;
  readonly zoom: (direction: 'in' | 'out') => void;
  readonly focusSelection: () => void;
}

export function isTyping({ target }: Event): boolean {
  return target instanceof Element && target.closest(TYPING_PLACES) !== null;
}

/** On a Cyrillic or a Greek keyboard, a shortcut goes by the Latin letter that shares its key. */
function letterOf({ key, code }: KeyboardEvent): string {
  const latin = /^\P{Script=Latin}$/u.test(key) ? /^Key(\w)$/.exec(code)?.[1] : undefined;
  return (latin ?? key).toLowerCase();
}

/** Names a key press, as in `ctrl+shift+z`. A Mac's Cmd counts as Ctrl, and Shift is named only beside it. */
export function shortcutOf(event: KeyboardEvent): string {
  // Windows reports AltGr, which types letters such as ż, as Ctrl and Alt.
  const hasControl = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (!hasControl) return event.key.toLowerCase();
  return `ctrl+${event.shiftKey ? 'shift+' : ''}${letterOf(event)}`;
}

/** What a key does anywhere in the designer, if anything. The arrow keys belong to the board. */
export function commandFor(event: KeyboardEvent, editor: Editor, actions: KeyActions): (() => void) | undefined {
  const remove = (): void => {
    editor.remove();
    actions.focusSelection();
  };
  const history = {
    'ctrl+z': () => actions.travel('undo'),
    'ctrl+shift+z': () => actions.travel('redo'),
    'ctrl+y': () => actions.travel('redo'),
  };
  const onItems = {
    'ctrl+a': () => editor.selectAll(),
    'ctrl+d': () => editor.duplicate(),
    delete: remove,
    backspace: remove,
    escape: () => editor.select([]),
    '+': () => actions.zoom('in'),
    '=': () => actions.zoom('in'),
    '-': () => actions.zoom('out'),
  };
  const target = event.target as HTMLElement;
  let commands: Partial<Record<string, () => void>> = { ...history, ...onItems };
  if (target instanceof HTMLSelectElement) commands = history;
  // The text editor shares the label's undo, and a plain input has its own.
  else if (isTyping(event)) commands = { ...(target.isContentEditable && history), escape: actions.focusSelection };
  return commands[shortcutOf(event)];
}
