import { ENGLISH, type Language } from '../messages/language.ts';
import { msg, type Message, type Worded } from '../messages/message.ts';
import type { ErrorReason } from '../model/error.ts';

/** The values that the strings have gaps for. Each string uses a few at most. */
type Gaps = Record<'job' | 'model' | 'name' | 'reason' | 'time', string> &
  Record<'count' | 'first' | 'last' | 'page' | 'printed' | 'total', number>;

type Strings = Record<string, Message | ((gaps: Gaps) => Message)>;

const jobsWaiting = ({ count }: Gaps): Message =>
  msg('{count, plural, one {# job is waiting.} other {# jobs are waiting.}}', { count });

/** The keys that the type `PrinterStrings` has always required. A new key goes into `OPTIONAL_STRINGS`. */
const REQUIRED_STRINGS = {
  label: msg('Printer'),

  unsupported: msg('This browser cannot reach printers'),
  unpaired: msg('No printer paired'),
  connecting: msg('Connecting…'),
  ready: msg('Ready'),
  printing: msg('Printing…'),
  paused: msg('Paused'),
  uncertain: msg('Check the paper'),
  'paper-out': msg('Out of paper'),
  'cover-open': msg('Cover open'),
  'take-label': msg('Take the label'),
  waiting: msg('Waiting for the printer…'),
  fault: msg('The printer needs attention'),
  reconnecting: msg('Reconnecting…'),
  'in-use': msg('In use by another tab'),

  unsupportedHint: msg('Use Chrome or Edge, on an https:// address.'),
  unpairedHint: msg('Switch the printer on, then pair it.'),
  noChoiceHint: msg('Not listed? Pair Bluetooth in the system settings first. On a USB cable, use “Pair by USB”.'),
  paperOutHint: msg('Load a new roll. Printing carries on by itself.'),
  coverOpenHint: msg('Close the cover. Printing carries on by itself.'),
  waitingHint: msg('It is busy, or has been switched off. Printing carries on when it answers.'),
  sharedHint: msg('Jobs from this tab print through it.'),
  claimedHint: msg('Jobs wait until it lets go of the printer.'),
  virtualHint: ({ model }) => msg('Virtual {model}', { model }),
  progress: ({ printed, total }) => msg('{printed} of {total} printed', { printed, total }),
  waitingOne: jobsWaiting,
  waitingMany: jobsWaiting,
  uncertainJob: ({ job }) => msg('“{job}” may not have printed. Look at the paper.', { job }),
  uncertainPage: ({ page, job }) =>
    msg('Page {page} of “{job}” may not have printed. Look at the paper.', { page, job }),
  uncertainPages: ({ first, last, job }) =>
    msg('Some of labels {first} to {last} of “{job}” may not have printed. Look at the paper.', { first, last, job }),
  failedJob: ({ job, reason }) => msg('“{job}” did not print. {reason}', { job, reason }),
  untitled: ({ time }) => msg('Job of {time}', { time }),

  pair: msg('Pair printer'),
  pairUsb: msg('Pair by USB'),
  pairAgain: msg('Pair again'),
  retry: msg('Retry'),
  resume: msg('Resume'),
  cancel: msg('Cancel job'),
  discard: msg('Cancel job'),
  printAgain: msg('Print again'),
  itPrinted: msg('It printed'),
} satisfies Strings;

const OPTIONAL_STRINGS = {
  printerPausedHint: msg('It says that it is paused. Take it out of pause, and printing carries on by itself.'),
  stillPrintingHint: msg('It says that it is still printing. If the paper is not moving, carry on.'),
  takeLabelHint: msg('If no label is waiting, carry on.'),
  otherTabStalled: msg('Waiting for another tab…'),
  otherTabStalledHint: msg('The tab that has the printer is not responding. Switch to that tab, or close it.'),
  olderTab: msg('Another tab needs reloading'),
  olderTabHint: msg('A tab with an older version has the printer. Reload or close it.'),
  newerJob: msg('Reload this page'),
  newerJobHint: msg('A newer version stored the next job.'),
  unconfirmedHint: ({ model }) => msg('SATO {model}. It cannot confirm what it prints, so watch the paper.', { model }),
  storageFault: msg('Jobs cannot be stored'),
  uncertainLabel: ({ page, job }) =>
    msg('Label {page} of “{job}” may not have printed. Look at the paper.', { page, job }),
  uncertainCopies: ({ first, last, job }) =>
    msg('Some of copies {first} to {last} of “{job}” may not have printed. Look at the paper.', { first, last, job }),
  howMany: msg('How many of these came out?'),
  howManyChoice: ({ count, total }) => msg('{count} ({total} in all)', { count, total }),
  endBatchQuestion: ({ job }) => msg('End “{job}” before it has all printed?', { job }),

  unknownModelQuestion: ({ name }) => msg('This printer calls itself “{name}”. Which model is it?', { name }),
  namelessModelQuestion: msg('This printer does not give its name. Which model is it?'),
  silentQuestion: ({ reason }) =>
    msg('{reason} Some printers print without answering. To try a test print, pick the model.', { reason }),
  testPrintQuestion: msg('Did it print?'),
  noTestPrintHint: msg(
    'Nothing was paired. Check that the printer has paper, switch it off and on, or pick another port. For Bluetooth, turn off its iOS mode if it has one, and try the PIN 0000.',
  ),

  carryOn: msg('Carry on'),
  keepBatch: msg('Keep it'),
  endBatch: msg('End batch'),
  pv3: msg('PV3 (3 inch)'),
  pv4: msg('PV4 (4 inch)'),
  stopPairing: msg('Stop pairing'),
  notPrinted: msg('Nothing came out'),
  fold: msg('Hide this message'),
} satisfies Strings;

const STRINGS = { ...REQUIRED_STRINGS, ...OPTIONAL_STRINGS };

export type StringKey = keyof typeof STRINGS;

/** A page's one sentence for pages and labels alike suits it better than ours, which may be in another language. */
const BROADER_KEYS: Partial<Record<StringKey, StringKey>> = {
  uncertainLabel: 'uncertainPage',
  uncertainCopies: 'uncertainPages',
};

/**
 * The element's own strings, in which `{name}` stands for a value.
 * The key of an error's `reason`, after `error-`, replaces that error's message.
 */
export type PrinterStrings = { [Key in keyof typeof REQUIRED_STRINGS]: string } & {
  [Key in keyof typeof OPTIONAL_STRINGS]?: string;
} & Partial<Record<`error-${ErrorReason}`, string>>;

/** Fills in a string that the page gave. One that is no string, such as a missing translation, gives nothing. */
export function fillOverride(override: unknown, gaps: Partial<Gaps> = {}): string | undefined {
  if (typeof override !== 'string') return undefined;
  return override.replace(/\{(\w+)\}/g, (gap, name: keyof Gaps) => String(gaps[name] ?? gap));
}

/** What `<sato-printer>` says: the page's own string where it gave one, and otherwise ours in the page's language. */
export class Words {
  readonly #language: Language;
  readonly #overrides: Partial<PrinterStrings>;

  constructor(language: Language, overrides: Partial<PrinterStrings> | undefined) {
    this.#language = language;
    this.#overrides = overrides ?? {};
  }

  of(key: StringKey, gaps: Partial<Gaps> = {}): string {
    const own = STRINGS[key];
    return (
      fillOverride(this.#overrides[key], gaps) ??
      fillOverride(this.#overrides[BROADER_KEYS[key] ?? key], gaps) ??
      this.say('template' in own ? own : own(gaps as Gaps))
    );
  }

  ofProblem(problem: (Worded & { readonly reason: ErrorReason }) | undefined): string {
    return problem ? (fillOverride(this.#overrides[`error-${problem.reason}`]) ?? this.say(problem)) : '';
  }

  /** English is the fallback for any language, so its times follow the browser's own settings. */
  ofTime(timeMs: number): string {
    return new Date(timeMs).toLocaleTimeString(this.#language === ENGLISH ? undefined : this.#language.tag);
  }

  say(words: Message | Worded): string {
    return this.#language.say(words);
  }
}
