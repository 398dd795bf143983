const MAX_STEPS = 200;

/** A value with undo and redo. */
export class History<Value> {
  present: Value;
  #past: Value[] = [];
  #future: Value[] = [];
  #gesture: unknown;

  constructor(present: Value) {
    this.present = present;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Changes that follow each other in one gesture, such as a drag or typing in a field, are undone together. */
  change(value: Value, gesture?: unknown): void {
    const continuesGesture = gesture !== undefined && gesture === this.#gesture;
    if (!continuesGesture) this.#past = [...this.#past, this.present].slice(-MAX_STEPS);
    this.#gesture = gesture;
    this.#future = [];
    this.present = value;
  }

  undo(): void {
    this.#step(this.#past, this.#future);
  }

  redo(): void {
    this.#step(this.#future, this.#past);
  }

  /** Changes every step alike, as no step of its own. */
  rewrite(change: (value: Value) => Value): void {
    this.#past = this.#past.map(change);
    this.present = change(this.present);
    this.#future = this.#future.map(change);
  }

  #step(from: Value[], to: Value[]): void {
    const value = from.pop();
    if (value === undefined) return;
    to.push(this.present);
    this.present = value;
    this.#gesture = undefined;
  }
}
