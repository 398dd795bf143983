import { INTERNATIONAL_SET_COUNT } from '../charset/international.ts';
import { invalid, shown } from '../model/error.ts';
import { toBytes } from '../print/escapes/read.ts';
import { checkInteger, checkOneOf } from './arguments.ts';
import * as OPOS from './constants.ts';
import { FixedProperties, VERSION } from './fixed-properties.ts';
import { checkHealth } from './health.ts';
import type { OpenOptions } from '../link/open-link.ts';
import { convertBinary, holdData, type PrintData } from './print-data.ts';

/** A method that the standard has and this printer lacks. It takes the standard's arguments. */
export type Unsupported = (...args: unknown[]) => Promise<number>;

/** The life cycle, properties and methods that every OPOS device has. */
export class CommonDevice extends FixedProperties {
  /** Takes the options, or the name of a saved printer. The port itself is held from `claimDevice` on. */
  open(target: string | OpenOptions): Promise<number> {
    return this.control.open(target);
  }

  close(): Promise<number> {
    return this.control.close();
  }

  /** Takes the printer for this object alone, among all tabs of the origin, and connects to it. */
  claimDevice(timeoutMs: number): Promise<number> {
    return this.control.claim(() =>
      checkInteger('timeout', timeoutMs, OPOS.OPOS_FOREVER) === OPOS.OPOS_FOREVER ? Infinity : timeoutMs,
    );
  }

  /** Drops asynchronous output that is still queued: wait for `state` to be idle first. */
  releaseDevice(): Promise<number> {
    return this.control.call('open', (device) =>
      device.claim ? device.release() : invalid('The printer is not claimed.'),
    );
  }

  checkHealth(level: number): Promise<number> {
    return this.control.call('enabled', (device) => checkHealth(device, level));
  }

  /** Drops queued output and ends every mode. */
  clearOutput(): Promise<number> {
    return this.control.call('claim', (device) => device.clearOutput());
  }

  /** PTR_DI_OUTPUT sends `text` untouched, and must hold whole commands. PTR_DI_INTERNATIONAL_CHAR takes `data`. */
  directIO(command: number, data?: number | null, text?: PrintData): Promise<number> {
    const held = holdData(text ?? '');
    const internationalSet = data ?? -1;
    const isKnownSet = Number.isInteger(data) && internationalSet >= 0 && internationalSet < INTERNATIONAL_SET_COUNT;
    // It is a setting like any property, so the very next call must see it, awaited or not.
    if (command === OPOS.PTR_DI_INTERNATIONAL_CHAR && isKnownSet && this.deviceEnabled) {
      this.control.device?.change({ internationalSet });
    }
    return this.control.call('enabled', async (device) => {
      if (command === OPOS.PTR_DI_INTERNATIONAL_CHAR) {
        return isKnownSet || invalid(`The international set must be a PRN_DI_CHAR_* constant, not ${shown(data)}.`);
      }
      checkOneOf('command', command, [OPOS.PTR_DI_OUTPUT], 'PTR_DI_OUTPUT or PTR_DI_INTERNATIONAL_CHAR');
      const bytes = toBytes(convertBinary(held, OPOS.OPOS_BC_NONE));
      device.checkIdle();
      return device.printNow(bytes.length > 0 ? [{ kind: 'raw', bytes }] : []);
    });
  }

  /** @internal */
  unsupported(name: string): Unsupported {
    return () => this.control.call('enabled', () => invalid(`The PV3 and PV4 do not support ${name}.`));
  }

  readonly compareFirmwareVersion = this.unsupported('compareFirmwareVersion');
  readonly updateFirmware = this.unsupported('updateFirmware');
  readonly resetStatistics = this.unsupported('resetStatistics');
  readonly retrieveStatistics = this.unsupported('retrieveStatistics');
  readonly updateStatistics = this.unsupported('updateStatistics');

  get state(): number {
    return this.control.device?.output.state ?? OPOS.OPOS_S_CLOSED;
  }

  get resultCode(): number {
    return this.control.device ? (this.control.lastError?.resultCode ?? OPOS.OPOS_SUCCESS) : OPOS.OPOS_E_CLOSED;
  }

  get resultCodeExtended(): number {
    return this.control.number(() => this.control.lastError?.resultCodeExtended ?? 0);
  }

  get openResult(): number {
    return this.control.openResult;
  }

  get claimed(): boolean {
    return this.control.boolean(({ claim }) => claim !== undefined);
  }

  get deviceEnabled(): boolean {
    return this.control.boolean(({ isEnabled }) => isEnabled);
  }

  set deviceEnabled(isEnabled: boolean) {
    this.control.write('claim', (device) => device.setEnabled(Boolean(isEnabled)));
  }

  get binaryConversion(): number {
    return this.control.number(({ settings }) => settings.binaryConversion);
  }

  set binaryConversion(binaryConversion: number) {
    this.control.write('open', (device) => {
      const allowed = [OPOS.OPOS_BC_NONE, OPOS.OPOS_BC_NIBBLE, OPOS.OPOS_BC_DECIMAL];
      checkOneOf('binaryConversion', binaryConversion, allowed, 'OPOS_BC_NONE, NIBBLE or DECIMAL');
      device.change({ binaryConversion });
    });
  }

  get freezeEvents(): boolean {
    return this.control.boolean(({ freezeEvents }) => freezeEvents);
  }

  set freezeEvents(isFrozen: boolean) {
    this.control.write('open', (device) => {
      device.freezeEvents = Boolean(isFrozen);
      device.events.resume();
    });
  }

  get powerNotify(): number {
    return this.control.number(({ reportsPower }) => (reportsPower ? OPOS.OPOS_PN_ENABLED : OPOS.OPOS_PN_DISABLED));
  }

  set powerNotify(value: number) {
    this.control.write('open', (device) => {
      if (device.isEnabled) invalid('powerNotify can be written only while the printer is disabled.');
      checkOneOf('powerNotify', value, [OPOS.OPOS_PN_DISABLED, OPOS.OPOS_PN_ENABLED], 'OPOS_PN_DISABLED or ENABLED');
      device.reportsPower = value === OPOS.OPOS_PN_ENABLED;
    });
  }

  get powerState(): number {
    return this.control.number(({ reportsPower, sensors }) => {
      if (!reportsPower || !sensors) return OPOS.OPOS_PS_UNKNOWN;
      return sensors.isOnline ? OPOS.OPOS_PS_ONLINE : OPOS.OPOS_PS_OFF_OFFLINE;
    });
  }

  get outputID(): number {
    return this.control.number(({ output }) => output.lastOutputId);
  }

  get checkHealthText(): string {
    return this.control.string(({ checkHealthText }) => checkHealthText);
  }

  /** The saved printer's name, or else the model. */
  get deviceName(): string {
    return this.control.string(({ name, setup }) => name || setup.model);
  }

  get deviceDescription(): string {
    return this.control.string(({ setup }) => `SATO ${setup.model} thermal printer`);
  }

  get controlObjectDescription(): string {
    return 'sato-printer POSPrinter control';
  }

  get controlObjectVersion(): number {
    return VERSION;
  }
}
