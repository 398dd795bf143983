/** The switches that the link depends on come first, so that any 24 seeds in a row cover them. */
const SWITCHES = {
  queries: ['in-order', 'overtake'],
  afterFault: ['reprint', 'drop', 'drop-silently'],
  doubleBuffering: [true, false],
  printClearsBuffer: [true, false],
  replyEnding: ['\r\n', '\0', ''],
  pictures: ['or', 'overwrite'],
  alignsPicturesToBytes: [false, true],
  textErasesBackground: [false, true],
};

/** Every combination of the switches above. */
export const FIRMWARES = Object.entries(SWITCHES).reduce(
  (sofar, [name, choices]) => choices.flatMap((choice) => sofar.map((firmware) => ({ ...firmware, [name]: choice }))),
  [{}],
);

/** The switches for how a printer reports are too many to combine, so each is drawn by itself. */
function drawReporting(random) {
  const now = (share, usual, ...others) => (random.chance(share) ? random.pick(others) : usual);
  return {
    startDelayMs: now(0.25, 0, 50, 120, 300),
    progressFlags: now(0.25, 'both', 'none', 'none', 'printing', 'building'),
    queriesWhilePrinting: now(0.2, 'answered', 'ignored', 'ignored', 'delayed'),
    queriesPerWrite: now(0.2, 'all', 'first'),
    overlappingQueries: now(0.15, 'answered', 'ignored'),
    statusEnding: now(0.25, '', '\r\n', '\r\n', '\n', '\0'),
    ignoredQueries: ['^cu', '^PI0', '^PI2', '^PI4'].filter(() => random.chance(0.12)),
    modelName: now(0.1, undefined, 'SPP-L3000', 'XM7-30'),
    stuckFlag: now(0.2, 'none', 'stand-by', 'label-waiting', 'printing', 'paused', 'lowest-bits'),
    sleepAfterMs: now(0.15, undefined, 20_000),
    blockCorner: random.pick(['outside', 'inside']),
  };
}

/** Options for a virtual printer, and the settings that a link to it needs. */
export function drawPrinter(random, seed) {
  const firmware = { ...FIRMWARES[seed % FIRMWARES.length], ...drawReporting(random) };
  const model = random.pick(['PV3', 'PV4']);
  const baudRate = random.pick([9600, 19200, 38400, 57600, 115200, 115200]);
  const paperSpeedMmPerS = random.pick([undefined, 64, 127, 127, 127, 127]);
  // Assumed: a printer whose paper takes no time keeps the manual's promise of a reprint after paper-out.
  const mayRunOut = firmware.afterFault !== 'drop-silently' || paperSpeedMmPerS !== undefined;
  const options = {
    model,
    baudRate,
    paperSpeedMmPerS,
    firmware,
    xonXoff: random.chance(0.4),
    replyLatencyMs: random.pick([0, 0, 0, 20, 60]),
    rollLengthDots: mayRunOut && random.chance(0.25) ? random.between(1500, 4000) : undefined,
  };
  return { options, settings: { model, baudRate, flowControl: random.pick(['none', 'none', 'none', 'hardware']) } };
}
