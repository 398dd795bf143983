import type { ErrorReason } from '../model/error.ts';
import type { PairingStrings } from './pairing-strings.ts';

/** `{name}` stands for a value. */
const MAIN_STRINGS = {
  label: 'Printer',

  unsupported: 'This browser cannot reach printers',
  unpaired: 'No printer paired',
  connecting: 'Connecting…',
  ready: 'Ready',
  printing: 'Printing…',
  paused: 'Paused',
  uncertain: 'Check the paper',
  'paper-out': 'Out of paper',
  'cover-open': 'Cover open',
  'take-label': 'Take the label',
  waiting: 'Waiting for the printer…',
  fault: 'The printer needs attention',
  reconnecting: 'Reconnecting…',
  'in-use': 'In use by another tab',

  unsupportedHint: 'Use Chrome or Edge, on an https:// address.',
  unpairedHint: 'Switch the printer on, then pair it.',
  noChoiceHint: 'Not listed? Pair Bluetooth in the system settings first. On a USB cable, use “Pair by USB”.',
  paperOutHint: 'Load a new roll. Printing carries on by itself.',
  coverOpenHint: 'Close the cover. Printing carries on by itself.',
  waitingHint: 'It is busy, or has been switched off. Printing carries on when it answers.',
  sharedHint: 'Jobs from this tab print through it.',
  claimedHint: 'Jobs wait until it lets go of the printer.',
  virtualHint: 'Virtual {model}',
  progress: '{printed} of {total} printed',
  waitingOne: '1 job is waiting.',
  waitingMany: '{count} jobs are waiting.',
  uncertainJob: '“{job}” may not have printed. Look at the paper.',
  uncertainPage: 'Page {page} of “{job}” may not have printed. Look at the paper.',
  uncertainPages: 'Some of labels {first} to {last} of “{job}” may not have printed. Look at the paper.',
  failedJob: '“{job}” did not print. {reason}',
  untitled: 'Job of {time}',

  pair: 'Pair printer',
  pairUsb: 'Pair by USB',
  pairAgain: 'Pair again',
  retry: 'Retry',
  resume: 'Resume',
  cancel: 'Cancel job',
  discard: 'Cancel job',
  printAgain: 'Print again',
  itPrinted: 'It printed',
};

/** For rarer moments. `PrinterStrings` lets a translation leave them out. */
const RARE_STRINGS = {
  printerPausedHint: 'It says that it is paused. Take it out of pause, and printing carries on by itself.',
  stillPrintingHint: 'It says that it is still printing. If the paper is not moving, carry on.',
  takeLabelHint: 'If no label is waiting, carry on.',
  otherTabStalled: 'Waiting for another tab…',
  otherTabStalledHint: 'The tab that has the printer is not responding. Switch to that tab, or close it.',
  unconfirmedHint: 'SATO {model}. It cannot confirm what it prints, so watch the paper.',
  storageFault: 'Jobs cannot be stored',
  uncertainLabel: 'Label {page} of “{job}” may not have printed. Look at the paper.',
  howMany: 'How many of these came out?',
  howManyChoice: '{count} ({total} in all)',
  endBatchQuestion: 'End “{job}” before it has all printed?',

  carryOn: 'Carry on',
  keepBatch: 'Keep it',
  endBatch: 'End batch',
};

/** The element's own strings. The key of an error's `reason`, after `error-`, replaces that error's message. */
export type PrinterStrings = typeof MAIN_STRINGS &
  Partial<typeof RARE_STRINGS & PairingStrings> &
  Partial<Record<`error-${ErrorReason}`, string>>;

export type AllStrings = PrinterStrings & typeof RARE_STRINGS;

export function printerStrings(overrides: Partial<PrinterStrings> | undefined): AllStrings {
  // A translation's one sentence for pages and labels alike is better than ours in English.
  const given = { uncertainLabel: overrides?.uncertainPage, ...overrides };
  return withOverrides<AllStrings>({ ...MAIN_STRINGS, ...RARE_STRINGS }, given);
}

export function format(template: string, values: Record<string, string | number>): string {
  return template.replace(/\{(\w+)\}/g, (placeholder, name: string) => String(values[name] ?? placeholder));
}

/** An override that is no string, such as a translation that is missing, leaves the default in place. */
export function withOverrides<Strings extends object>(
  defaults: Strings,
  overrides: Partial<Strings> | undefined,
): Strings {
  const given = Object.entries(overrides ?? {}).filter(([, text]) => typeof text === 'string');
  return { ...defaults, ...Object.fromEntries(given) };
}
