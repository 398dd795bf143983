export type ProblemKind =
  | 'unknown-command'
  | 'malformed'
  | 'out-of-range'
  | 'unsupported'
  | 'not-drawn'
  | 'off-page'
  | 'page-too-long'
  | 'overlap'
  | 'overflow';

/** A command that a real printer would or might get wrong, and say nothing of. */
export interface Problem {
  readonly kind: ProblemKind;
  readonly message: string;
}

export type Report = (kind: ProblemKind, message: string) => void;

/** Abandons one command. The interpreter reports it and goes on with the next. */
export class Refusal extends Error {
  readonly kind: ProblemKind;

  constructor(kind: ProblemKind, message: string) {
    super(message);
    this.kind = kind;
  }
}
