import type { Message } from '../../messages/message.ts';
import { Emitter } from '../../runtime/emitter.ts';
import { earlierRecord, InHand } from '../store/in-hand.ts';
import { upgradeSheet, type SheetInUse } from './source.ts';

/** The sheet that this tab is printing from. It outlives a reload. */
class SheetInHand {
  readonly changed = new Emitter();
  sheet: SheetInUse | undefined;
  /** The name of a sheet that is being read. */
  nameBeingRead = '';
  readonly #kept = new InHand<SheetInUse | undefined>('sheet', {
    // Its file is elsewhere too, so an old sheet is not to come back in place of a later one.
    isWork: () => false,
    earlier: earlierRecord('sheet', upgradeSheet),
  });

  constructor() {
    this.#kept.changed.on(() => this.changed.emit());
  }

  /** Why it would not outlive a reload. */
  get storageFault(): Message | undefined {
    return this.#kept.fault;
  }

  async restore(): Promise<void> {
    this.sheet = await this.#kept.load();
  }

  useSheet(sheet: SheetInUse | undefined): void {
    this.sheet = sheet;
    this.#kept.keep(sheet);
    this.changed.emit();
  }

  async whileReading(name: string, reading: Promise<unknown>): Promise<void> {
    this.nameBeingRead = name;
    this.changed.emit();
    try {
      await reading;
    } finally {
      this.nameBeingRead = '';
      this.changed.emit();
    }
  }
}

export const sheetInHand = new SheetInHand();
