import { msg, verbatim, type Message } from '../../messages/message.ts';
import { say } from '../language.ts';
import type { Readings } from './key-positions.ts';
import { learnWay } from './scanner.ts';

/** A button under a refusal, for when a person can settle it. */
export interface Answer {
  readonly words: Message;
  readonly act: () => unknown;
}

/** Holds one label back until a person answers. A dialog would hold up the scans after it as well. */
export class Question extends Error {
  readonly wording: Message;
  readonly answers: readonly Answer[];

  constructor(wording: Message, answers: readonly Answer[]) {
    super(say(wording));
    this.wording = wording;
    this.answers = answers;
  }
}

/** Puts whole sentences one after another. There must be at least one. */
export function inOneMessage(sentences: readonly Message[]): Message {
  return sentences.reduce((first, second) => msg('{first} {second}', { first, second }));
}

export function holdBack(doubt: Message, printAnyway: () => unknown): never {
  throw new Question(doubt, [{ words: msg('Print it anyway'), act: printAnyway }]);
}

/** Asks which of two readings the code is. The answer holds for later scans too. */
export function askWhichReading(readings: Readings, take: (text: string) => unknown): never {
  const answers = (['typed', 'positions'] as const).map((way) => ({
    words: verbatim(readings[way]),
    act() {
      learnWay(way);
      return take(readings[way]);
    },
  }));
  throw new Question(
    msg('The scanner and this computer may be set to different keyboards. Which is the code?'),
    answers,
  );
}
