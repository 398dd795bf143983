import type { ErrorReason } from '../model/error.ts';

/** `{name}` stands for a value. */
export const DEFAULT_STRINGS = {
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
  uncertainPage: 'Page or label {page} of “{job}” may not have printed. Look at the paper.',
  uncertainPages: 'Some of labels {first} to {last} of “{job}” may not have printed. Look at the paper.',
  failedJob: '“{job}” did not print. {reason}',
  untitled: 'Job of {time}',

  pair: 'Pair printer',
  pairUsb: 'Pair by USB',
  pairAgain: 'Pair again',
  retry: 'Retry',
  resume: 'Resume',
  cancel: 'Cancel',
  discard: 'Discard',
  printAgain: 'Print again',
  itPrinted: 'It printed',
};

/** The element's own strings. The key of an error's `reason`, after `error-`, replaces that error's message. */
export type PrinterStrings = typeof DEFAULT_STRINGS & Partial<Record<`error-${ErrorReason}`, string>>;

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
