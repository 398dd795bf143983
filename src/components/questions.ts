/** Each is also the key of its button's string. */
export type Choice = 'keepBatch' | 'endBatch' | 'pv3' | 'pv4' | 'stopPairing' | 'itPrinted' | 'notPrinted';

export interface Question {
  readonly text: string;
  readonly choices: readonly Choice[];
}

/** Lets code ask a person something and await the answer. One question is open at a time. */
export class Questions {
  open: Question | undefined;
  readonly #onChange: () => void;
  #resolve: ((choice: Choice | undefined) => void) | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Resolves with nothing if the question is withdrawn, or another takes its place. */
  ask(text: string, choices: readonly Choice[]): Promise<Choice | undefined> {
    this.answer(undefined);
    this.open = { text, choices };
    this.#onChange();
    return new Promise((resolve) => (this.#resolve = resolve));
  }

  answer(choice: Choice | undefined): void {
    if (!this.open) return;
    this.open = undefined;
    this.#resolve?.(choice);
    this.#onChange();
  }
}
