export interface Question {
  readonly text: string;
  /** By answer, the words on its button. */
  readonly choices: Readonly<Record<string, string>>;
}

/** Lets code ask a person something and await the answer. One question is open at a time. */
export class Questions {
  open: Question | undefined;
  readonly #onChange: () => void;
  #resolve: ((choice: string | undefined) => void) | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Resolves with nothing if the question is withdrawn, or another takes its place. */
  ask<Choice extends string>(text: string, choices: Record<Choice, string>): Promise<Choice | undefined> {
    this.answer(undefined);
    this.open = { text, choices };
    this.#onChange();
    return new Promise((resolve) => (this.#resolve = (choice) => resolve(choice as Choice | undefined)));
  }

  answer(choice: string | undefined): void {
    if (!this.open) return;
    this.open = undefined;
    this.#resolve?.(choice);
    this.#onChange();
  }
}
