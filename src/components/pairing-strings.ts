/** Kept apart from the element's other strings, so that they load with the pairing steps. */
export const PAIRING_STRINGS = {
  unknownModelQuestion: 'This printer calls itself “{name}”. Which model is it?',
  namelessModelQuestion: 'This printer does not give its name. Which model is it?',
  silentQuestion: '{reason} Some printers print without answering. To try a test print, pick the model.',
  testPrintQuestion: 'Did it print?',
  noTestPrintHint:
    'Nothing was paired. Check that the printer is on, has paper and is set to SLCS, or pick another port.',
  pv3: 'PV3 (3 inch)',
  pv4: 'PV4 (4 inch)',
  stopPairing: 'Stop pairing',
  notPrinted: 'Nothing came out',
};

export type PairingStrings = typeof PAIRING_STRINGS;
