import type { StringKey, Words } from './strings.ts';

/** Words that are put together each time that they are shown, so that they follow a change of language. */
export type Phrase = (words: Words) => string;

export interface Question {
  readonly text: Phrase;
  /** Each answer is the key of the string on its button. */
  readonly answers: readonly StringKey[];
}

/** Lets code ask a person something and await the answer. One question is open at a time. */
export class Questions {
  open: Question | undefined;
  readonly #onChange: () => void;
  #resolve: ((answer: StringKey | undefined) => void) | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Resolves with nothing if the question is withdrawn, or another takes its place. */
  ask(text: Phrase, answers: readonly StringKey[]): Promise<StringKey | undefined> {
    this.answer(undefined);
    this.open = { text, answers };
    this.#onChange();
    return new Promise((resolve) => (this.#resolve = resolve));
  }

  answer(answer: StringKey | undefined): void {
    if (!this.open) return;
    this.open = undefined;
    this.#resolve?.(answer);
    this.#onChange();
  }
}
