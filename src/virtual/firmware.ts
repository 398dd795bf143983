import { misuse, shown } from '../model/error.ts';

const OPTIONAL_QUERIES = ['^cu', '^PI0', '^PI2', '^PI4'] as const;

/** One switch for each thing that is not known about the real firmware. The first choice is the default. */
export interface Firmware {
  /** `other` is no PV at all: it answers nothing, and feeds a line of paper for each line feed. */
  readonly language: 'slcs' | 'other';
  /** False for a printer that prints, but never sends a byte. */
  readonly answers: boolean;
  /** `overtake` answers a query on arrival, ahead of unread input. */
  readonly queries: 'in-order' | 'overtake';
  /** What becomes of a query while the paper moves. `delayed` answers it when the paper stops. */
  readonly queriesWhilePrinting: 'answered' | 'ignored' | 'delayed';
  /** `first` ignores every other query that came in the same write. */
  readonly queriesPerWrite: 'all' | 'first';
  /** `ignored` drops a query that comes while the reply to the last is still on its way. */
  readonly overlappingQueries: 'answered' | 'ignored';
  /** The queries that get no reply. There are none by default. */
  readonly ignoredQueries: readonly (typeof OPTIONAL_QUERIES)[number][];
  /** The reply to `^PI0`. The model when absent. */
  readonly modelName: string | undefined;
  /** Follows the reply to `^PI`. */
  readonly replyEnding: '\r\n' | '\0' | '';
  /** Follows the reply to `^cp` and `^cu`. */
  readonly statusEnding: '' | '\r\n' | '\n' | '\0';
  /** Which of the status flags "building" and "printing" are ever set. */
  readonly progressFlags: 'both' | 'printing' | 'building' | 'none';
  /** A status flag that is always set, and means nothing. `lowest-bits` sets bit 01 of both bytes. */
  readonly stuckFlag: 'none' | 'stand-by' | 'label-waiting' | 'printing' | 'paused' | 'lowest-bits';
  /** How long the printer reads as idle after `P`, before the paper moves. 0 when absent. */
  readonly startDelayMs: number;
  /** How long it reads as idle between two copies, and before it prints a page that a fault held. 0 when absent. */
  readonly restartDelayMs: number;
  /** Left alone this long, the printer sleeps, and loses the write that wakes it. Never when absent. */
  readonly sleepAfterMs: number;
  readonly printClearsBuffer: boolean;
  /** What becomes of a print command that a fault broke off. */
  readonly afterFault: 'reprint' | 'drop' | 'drop-silently';
  readonly doubleBuffering: boolean;
  readonly pictures: 'or' | 'overwrite';
  readonly alignsPicturesToBytes: boolean;
  readonly textErasesBackground: boolean;
  /** Whether the far corner of a `BD` rectangle is part of it. */
  readonly blockCorner: 'outside' | 'inside';
}

/** Checks what was given for a switch, and fills in its default. */
type Switch<Value> = (given: unknown, name: string) => Value;

function refuse(name: string, wanted: string, given: unknown): never {
  return misuse(`firmware.${name} must be ${wanted}, not ${shown(given)}.`);
}

function oneOf<const Value>(usual: Value, ...others: Value[]): Switch<Value> {
  const choices = [usual, ...others];
  return (given, name) =>
    choices.find((choice) => choice === (given ?? usual)) ?? refuse(name, `one of ${JSON.stringify(choices)}`, given);
}

function duration(usualMs: number): Switch<number> {
  return (given, name) => {
    const timeMs = given ?? usualMs;
    return typeof timeMs === 'number' && timeMs >= 0 ? timeMs : refuse(name, 'a number, 0 or more', given);
  };
}

const SWITCHES: { readonly [Name in keyof Firmware]: Switch<Firmware[Name]> } = {
  language: oneOf('slcs', 'other'),
  answers: oneOf(true, false),
  queries: oneOf('in-order', 'overtake'),
  queriesWhilePrinting: oneOf('answered', 'ignored', 'delayed'),
  queriesPerWrite: oneOf('all', 'first'),
  overlappingQueries: oneOf('answered', 'ignored'),
  ignoredQueries(given, name) {
    const list = given ?? [];
    if (!Array.isArray(list)) refuse(name, 'a list of queries', given);
    return list.map((query) => oneOf(...OPTIONAL_QUERIES)(query, name));
  },
  modelName: (given, name) => (given === undefined || typeof given === 'string' ? given : refuse(name, 'text', given)),
  replyEnding: oneOf('\r\n', '\0', ''),
  statusEnding: oneOf('', '\r\n', '\n', '\0'),
  progressFlags: oneOf('both', 'printing', 'building', 'none'),
  stuckFlag: oneOf('none', 'stand-by', 'label-waiting', 'printing', 'paused', 'lowest-bits'),
  startDelayMs: duration(0),
  restartDelayMs: duration(0),
  sleepAfterMs: duration(Infinity),
  printClearsBuffer: oneOf(true, false),
  afterFault: oneOf('reprint', 'drop', 'drop-silently'),
  doubleBuffering: oneOf(true, false),
  pictures: oneOf('or', 'overwrite'),
  alignsPicturesToBytes: oneOf(false, true),
  textErasesBackground: oneOf(false, true),
  blockCorner: oneOf('outside', 'inside'),
};

export function configureFirmware(given: Record<string, unknown>): Firmware {
  const names = Object.keys(SWITCHES);
  const stray = Object.keys(given).find((name) => !names.includes(name));
  if (stray !== undefined) misuse(`firmware.${stray} is not a switch. Use one of: ${names.join(', ')}.`);
  const values = Object.entries(SWITCHES).map(([name, check]) => [name, check(given[name], name)]);
  return Object.fromEntries(values) as Firmware;
}
