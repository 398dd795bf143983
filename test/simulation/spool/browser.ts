import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { localLocks } from '../../../src/runtime/locks.ts';
import { Emitter } from '../../../src/runtime/emitter.ts';
import { Tab } from './tab.ts';

function memoryStorage() {
  const items = new Map();
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}

/** What the tabs of one origin share: a printer, a fake clock, locks, a channel and an empty database. */
export class Browser {
  queue = 'till';
  tabs = [];
  locks = localLocks();
  storage = memoryStorage();
  channels = new Set();
  /** Fires with each job as it is committed. */
  stored = new Emitter();
  /** Fires with the tab, as it hands the port a print command. */
  printCommandSent = new Emitter();

  constructor({ clock, printer, settings, diskDelayMs = () => 2 }) {
    Object.assign(this, { clock, printer, settings, diskDelayMs });
    globalThis.indexedDB = new IDBFactory();
  }

  get runningTabs() {
    return this.tabs.filter(({ state }) => state === 'running');
  }

  /** `version` makes it a tab of a later release. */
  openTab(version) {
    this.tabs = [...this.tabs.filter(({ state }) => state !== 'dead'), new Tab(this, version)];
    return this.tabs.at(-1);
  }

  /** Keeps the fake clock still during work that takes real time, by always having a timer that is due now. */
  inNoTime(work) {
    let stop;
    const holdStill = () => (stop = this.clock.after(0, holdStill));
    holdStill();
    return work.finally(() => stop());
  }

  async onDisk(call, work) {
    const result = await this.inNoTime(work);
    if (call === 'update') this.stored.emit(result);
    return result;
  }

  onWire(tab, kind, bytes) {
    if (kind === 'job' && /^P\d/.test(String.fromCharCode(bytes[0], bytes[1]))) this.printCommandSent.emit(tab);
  }
}
