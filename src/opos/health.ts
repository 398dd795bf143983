import { OposError, toOposError } from '../model/error.ts';
import { printDataFlow } from '../content/escapes/interpreter.ts';
import { meaningOf } from './arguments.ts';
import { lineCharsList } from './call-settings.ts';
import * as OPOS from './constants.ts';
import type { Device } from './device.ts';

const LEVELS = {
  [OPOS.OPOS_CH_INTERNAL]: 'Internal',
  [OPOS.OPOS_CH_EXTERNAL]: 'External',
  [OPOS.OPOS_CH_INTERACTIVE]: 'Interactive',
};

const UNCONFIRMED = 'The port is open. This printer is set not to be asked, so nothing more is known.';

function testPrint({ setup, link }: Device): string {
  const [columns] = lineCharsList(setup.paper);
  return [
    '\x1b|cA\x1b|bCPrinter test\x1b|N',
    `Model:  ${setup.model}`,
    `Serial: ${link.identity?.serialNumber ?? 'not given'}`,
    `Width:  ${setup.paper.widthDots} dots, ${columns} characters`,
    '1234567890'.repeat(columns).slice(0, columns),
    // A solid bar shows any dead dot in the head.
    `\x1b|rvC${' '.repeat(columns)}\x1b|N`,
    '\x1b|fP',
  ].join('\n');
}

/** The internal check asks for status. The other two also print a test; neither shows a dialog. */
export async function checkHealth(device: Device, level: number): Promise<void> {
  const title = `${meaningOf('level', level, LEVELS, 'OPOS_CH_INTERNAL, EXTERNAL or INTERACTIVE')} HCheck`;
  device.checkIdle();
  try {
    await device.link.checkReady(device.askingSignal);
    if (level !== OPOS.OPOS_CH_INTERNAL) {
      await device.printNow(await printDataFlow(testPrint(device), device.setup.paper));
    }
    device.checkHealthText = `${title}: ${device.link.settings.confirmation === 'time' ? UNCONFIRMED : 'Successful'}`;
  } catch (thrown) {
    const error = toOposError(thrown);
    device.checkHealthText = `${title}: ${error.message}`;
    // SATO's guide gives this method OPOS_E_FAILURE for a printer that answers and cannot print.
    if (error.resultCode !== OPOS.OPOS_E_EXTENDED && error.resultCode !== OPOS.OPOS_E_BUSY) throw error;
    const { reason, message, wording, outcome } = error;
    throw new OposError(reason, message, { wording, outcome, resultCode: OPOS.OPOS_E_FAILURE });
  }
}
