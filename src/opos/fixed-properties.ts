import { CHARACTER_SETS } from '../charset/character-sets.ts';
import { invalid } from '../model/error.ts';
import * as OPOS from './constants.ts';
import { Control } from './control.ts';
import type { PosPrinterEventMap } from './events.ts';
import { TYPEFACE_COUNT } from '../print/escapes/interpreter.ts';

export const VERSION = 1_013_001;
const ROTATION_LIST = '0,L90,R90,180';

type Value = boolean | number | string;

/** Properties that read the same from `open` to `close`. */
const FIXED = {
  capCharacterSet: OPOS.PTR_CCS_KANJI,
  capCompareFirmwareVersion: false,
  capConcurrentJrnRec: false,
  capConcurrentJrnSlp: false,
  capConcurrentPageMode: false,
  capConcurrentRecSlp: false,
  capCoverSensor: true,
  capMapCharacterSet: true,
  capPowerReporting: OPOS.OPOS_PR_STANDARD,
  capRec2Color: false,
  capRecBarCode: true,
  capRecBitmap: true,
  capRecBold: true,
  capRecCartridgeSensor: 0,
  capRecColor: 0,
  capRecDhigh: true,
  capRecDwide: true,
  capRecDwideDhigh: true,
  capRecEmptySensor: true,
  capRecItalic: true,
  capRecLeft90: true,
  capRecNearEndSensor: false,
  capRecPageMode: true,
  capRecPresent: true,
  capRecRight90: true,
  capRecRotate180: true,
  capRecRuledLine: 0,
  capRecStamp: false,
  // As in SATO's guide, although underlining prints.
  capRecUnderline: false,
  capStatisticsReporting: false,
  capTransaction: true,
  capUpdateFirmware: false,
  capUpdateStatistics: false,
  characterSetList: CHARACTER_SETS.join(),
  fontTypefaceList: Array.from({ length: TYPEFACE_COUNT }, (_, index) => index).join(),
  pageModeDescriptor: OPOS.PTR_PM_BITMAP | OPOS.PTR_PM_BARCODE | OPOS.PTR_PM_BM_ROTATE | OPOS.PTR_PM_BC_ROTATE,
  recBarCodeRotationList: ROTATION_LIST,
  recBitmapRotationList: ROTATION_LIST,
  recCartridgeState: OPOS.PTR_CART_UNKNOWN,
  recNearEnd: false,
  serviceObjectDescription: 'sato-printer POSPrinter service',
  serviceObjectVersion: VERSION,
};

// The journal and slip stations are absent, but programs read their properties all the same.
const STATION_CAPABILITIES = {
  ...{ Present: false, '2Color': false, Bold: false, Dhigh: false, Dwide: false, DwideDhigh: false },
  ...{ EmptySensor: false, Italic: false, NearEndSensor: false, Underline: false, CartridgeSensor: 0, Color: 0 },
};
const SLIP_CAPABILITIES = {
  ...{ BarCode: false, Bitmap: false, BothSidesPrint: false, Fullslip: false, Left90: false, Right90: false },
  ...{ Rotate180: false, PageMode: false, RuledLine: 0 },
};
const STATION_STATE = { Empty: false, NearEnd: false, LineCharsList: '', LineWidth: 0, CartridgeState: 0 };
const STATION_SETTINGS = { LetterQuality: false, LineChars: 0, LineHeight: 0, LineSpacing: 0, CurrentCartridge: 0 };
const SLIP_STATE = {
  ...{ BarCodeRotationList: '', BitmapRotationList: '', LinesNearEndToEnd: 0, MaxLines: 0, PrintSide: 0 },
  ...{ SidewaysMaxChars: 0, SidewaysMaxLines: 0 },
};

type Named<Prefix extends string, Table> = {
  [Name in keyof Table & string as `${Prefix}${Name}`]: Table[Name] extends number ? number : Table[Name];
};

type ReadOnlyProperties = Named<'', typeof FIXED> &
  Named<'capJrn' | 'capSlp', typeof STATION_CAPABILITIES> &
  Named<'capSlp', typeof SLIP_CAPABILITIES> &
  Named<'jrn' | 'slp', typeof STATION_STATE> &
  Named<'slp', typeof SLIP_STATE>;

type Listener<Type extends keyof PosPrinterEventMap> = (event: PosPrinterEventMap[Type]) => unknown;

interface TypedEvents {
  addEventListener<Type extends keyof PosPrinterEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof PosPrinterEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | EventListenerOptions,
  ): void;
}

class Base extends EventTarget {
  /** @internal */
  readonly control: Control = new Control(this);

  static {
    const define = (prefixes: string[], table: Record<string, Value>): void => {
      for (const [suffix, value] of Object.entries(table)) {
        for (const prefix of prefixes) defineFixed(this.prototype, prefix + suffix, value);
      }
    };
    define([''], FIXED);
    define(['capJrn', 'capSlp'], STATION_CAPABILITIES);
    define(['capSlp'], SLIP_CAPABILITIES);
    define(['jrn', 'slp'], { ...STATION_STATE, ...STATION_SETTINGS });
    define(['slp'], SLIP_STATE);
  }
}

function defineFixed(prototype: Base, name: string, value: Value): void {
  Object.defineProperty(prototype, name, {
    get(this: Base): Value {
      if (typeof value === 'boolean') return this.control.boolean(() => value);
      return typeof value === 'number' ? this.control.number(() => value) : this.control.string(() => value);
    },
    configurable: true,
  });
}

/** Makes a write to any property with no setter fail with a result code, as in OPOS, and not with a TypeError. */
export function refuseWritesToReadOnly(prototype: object): void {
  if (prototype === EventTarget.prototype) return;
  for (const [name, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!get || set) continue;
    const why = /^(jrn|slp)/.test(name) ? 'this printer has only a receipt station' : 'it is read-only';
    Object.defineProperty(prototype, name, {
      set(this: Base): void {
        this.control.write('open', () => invalid(`${name} cannot be written: ${why}.`));
      },
    });
  }
  refuseWritesToReadOnly(Object.getPrototypeOf(prototype) as object);
}

/** The root of `PosPrinter`: its typed events, and the properties that are made from the tables above. */
export const FixedProperties = Base as new () => TypedEvents &
  Base &
  Readonly<ReadOnlyProperties> &
  Named<'jrn' | 'slp', typeof STATION_SETTINGS>;
