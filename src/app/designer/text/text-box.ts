import { keymap } from 'prosemirror-keymap';
import { Fragment, Slice, type Node } from 'prosemirror-model';
import { EditorState, NodeSelection, Selection, TextSelection, type Transaction } from 'prosemirror-state';
import { EditorView } from 'prosemirror-view';
import 'prosemirror-view/style/prosemirror.css';
import type { LabelText } from '../../../index.ts';
import { piecesOf, textOf, type Chip, type Look, type Piece } from './pieces.ts';
import { chipIn, lookOf, nodesOf, piecesIn, schema } from './text-schema.ts';

type Text = LabelText['text'];

interface TextBoxOptions {
  /** The accessible name. */
  readonly title: string;
  readonly hasLines: boolean;
  /** `isTyping` is true for the small changes that are undone together. */
  readonly onText: (text: Text, isTyping: boolean) => void;
  readonly onSelection: () => void;
}

/** Marks a transaction that a button or a menu made. */
const COMMAND = 'command';

function docOf(text: Text): Node {
  return schema.node('doc', null, nodesOf(piecesOf(text)));
}

/** A box to type in, where fields are chips and selected words can have a look of their own. */
export class TextBox {
  readonly #view: EditorView;
  readonly #options: TextBoxOptions;
  /** The text as the label last had it, as JSON. */
  #known = '';

  constructor(options: TextBoxOptions) {
    this.#options = options;
    const breakLine = (): boolean => {
      if (options.hasLines) this.#view.dispatch(this.#pastChip().replaceSelectionWith(schema.node('lineBreak')));
      return true;
    };
    this.#view = new EditorView(null, {
      state: EditorState.create({ schema, plugins: [keymap({ Enter: breakLine, 'Shift-Enter': breakLine })] }),
      attributes: {
        class: 'text-box',
        role: 'textbox',
        'aria-label': options.title,
        'aria-multiline': String(options.hasLines),
        spellcheck: 'false',
      },
      dispatchTransaction: (transaction) => this.#apply(transaction),
      handleDOMEvents: { pointerdown: (_view, event) => this.#selectTouchedChip(event) },
      handleTextInput: (view, _from, _to, text) => {
        const isOnChip = this.chip !== undefined;
        if (isOnChip) view.dispatch(this.#pastChip().insertText(text));
        return isOnChip;
      },
      handlePaste: (_view, event) => this.#paste(event),
    });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  /** The chip that is selected by itself, if one is. */
  get chip(): Chip | undefined {
    const { selection } = this.#view.state;
    return selection instanceof NodeSelection && selection.node.type === schema.nodes.chip
      ? chipIn(selection.node)
      : undefined;
  }

  /** True when some of the text is selected, but not all of it. */
  get hasPartSelected(): boolean {
    const { selection, doc } = this.#view.state;
    return !selection.empty && selection.to - selection.from < doc.content.size;
  }

  /** The look of each piece in the selection. */
  get selectedLooks(): Look[] {
    return this.#view.state.selection.content().content.content.map(lookOf);
  }

  /** Takes in a change that was made elsewhere, such as an undo. */
  show(text: Text): void {
    if (JSON.stringify(text) === this.#known) return;
    this.#known = JSON.stringify(text);
    const { plugins, selection: before, doc: old } = this.#view.state;
    const doc = docOf(text);
    const selection = doc.content.size === old.content.size ? before.getBookmark().resolve(doc) : Selection.atEnd(doc);
    this.#view.updateState(EditorState.create({ doc, selection, plugins }));
  }

  /** Takes the focus and selects all the text, ready to be typed over. */
  focusAll(): void {
    const { tr, doc } = this.#view.state;
    this.#view.dispatch(tr.setSelection(TextSelection.create(doc, 0, doc.content.size)));
    this.#view.focus();
  }

  /** An undefined value takes the property off the selection. */
  setLook<Property extends keyof Look>(property: Property, value: Look[Property]): void {
    const { tr, selection } = this.#view.state;
    tr.removeMark(selection.from, selection.to, schema.marks[property]);
    if (value !== undefined) tr.addMark(selection.from, selection.to, schema.mark(property, { value }));
    this.#view.dispatch(tr.setMeta(COMMAND, true));
  }

  /** Puts the pieces in place of selected words, or after a selected chip. A chip at their end is then selected. */
  insert(pieces: readonly Piece[]): void {
    const { tr, selection } = this.#view.state;
    const nodes = Fragment.from(nodesOf(pieces));
    const from = this.chip ? selection.to : selection.from;
    const end = from + nodes.size;
    tr.replaceWith(from, selection.to, nodes);
    const endsInChip = nodes.lastChild?.type === schema.nodes.chip;
    tr.setSelection(endsInChip ? NodeSelection.create(tr.doc, end - 1) : TextSelection.create(tr.doc, end));
    this.#view.dispatch(tr.setMeta(COMMAND, true));
    // On a phone the focus would bring the keyboard up over the new chip's form.
    if (!endsInChip || !matchMedia('(pointer: coarse)').matches) this.#view.focus();
  }

  /** Changes the selected chip, which stays selected, or removes it. */
  replaceChip(chip: Chip | undefined): void {
    const { tr, selection } = this.#view.state;
    if (chip) tr.setNodeMarkup(selection.from, null, chip).setSelection(NodeSelection.create(tr.doc, selection.from));
    else tr.deleteSelection();
    this.#view.dispatch(tr.setMeta(COMMAND, true));
  }

  destroy(): void {
    this.#view.destroy();
  }

  /** What is typed while a chip is selected goes after the chip, and does not replace it. */
  #pastChip(): Transaction {
    const { tr, selection } = this.#view.state;
    return this.chip ? tr.setSelection(TextSelection.create(tr.doc, selection.to)) : tr;
  }

  /** A touch selects a chip without taking the focus, which would bring up a phone's keyboard over the chip's form. */
  #selectTouchedChip({ pointerType, target }: PointerEvent): boolean {
    const chip = (target as Element).closest('.chip');
    if (pointerType !== 'touch' || !chip) return false;
    const { tr, doc } = this.#view.state;
    this.#view.dispatch(tr.setSelection(NodeSelection.create(doc, this.#view.posAtDOM(chip, 0))));
    chip.addEventListener('touchend', (event) => event.cancelable && event.preventDefault(), { once: true });
    return true;
  }

  /** Only the plain text is taken. Chips copy as their `{{…}}`, and so paste as chips. */
  #paste(event: ClipboardEvent): boolean {
    event.stopPropagation();
    const text = (event.clipboardData?.getData('text/plain') ?? '').replace(
      /\r\n?|\n/g,
      this.#options.hasLines ? '\n' : '',
    );
    const slice = new Slice(Fragment.from(nodesOf(piecesOf(text))), 0, 0);
    this.#view.dispatch(this.#view.state.tr.replaceSelection(slice));
    return true;
  }

  #apply(transaction: Transaction): void {
    this.#view.updateState(this.#view.state.apply(transaction));
    if (transaction.docChanged) {
      const text = textOf(piecesIn(this.#view.state.doc));
      this.#known = JSON.stringify(text);
      this.#options.onText(text, !transaction.getMeta(COMMAND));
    }
    this.#options.onSelection();
  }
}
