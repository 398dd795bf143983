import { Link } from '../../../src/link/link.ts';
import { givenPortSource } from '../../../src/link/ports/port-source.ts';
import { Despooler } from '../../../src/spool/despooler.ts';
import { JobStore } from '../../../src/spool/job-store.ts';
import { Spool } from '../../../src/spool/spool.ts';

const NEVER = new Promise(() => {});
const STORE_CALLS = ['list', 'listSome', 'find', 'content', 'add', 'update', 'correct', 'eraseHistory', 'probe'];
const STREAM_TYPES = [ReadableStream, WritableStream, ReadableStreamDefaultReader, WritableStreamDefaultWriter];

/**
 * A browser tab with the real spool, despooler and link in it. All that reaches them (timers, the port, locks, messages,
 * the database) passes through `#deliver`, so the tab can be frozen or killed between any two tasks.
 */
export class Tab {
  state = 'running';
  #browser;
  #heldBack = [];
  /** What the browser does for a tab that has died. */
  #cleanups = new Set();
  #standIns = new WeakMap();
  #streamLocks = [];
  #hasPort = false;
  #lastStoreCall = Promise.resolve();
  #markDead;
  death = new Promise((resolve) => (this.#markDead = resolve));

  constructor(browser, version) {
    this.#browser = browser;
    this.runningSinceMs = browser.clock.nowMs();
    const clock = {
      nowMs: () => browser.clock.nowMs(),
      after: (delayMs, callback) => this.#after(delayMs, callback),
    };
    const locks = {
      acquire: (name, signal) => this.#acquire(name, signal),
      isHeld: (name) => this.#arrival(browser.locks.isHeld(name)),
    };
    this.environment = { clock, locks, storage: browser.storage };
    this.spool = new Spool(this.#openStore(version), this.#openChannel(), this.environment);
    this.#connect();
  }

  get isLeader() {
    return this.state !== 'dead' && this.spool.tabs.ownReport !== undefined;
  }

  freeze() {
    this.state = 'frozen';
    this.runningSinceMs = Infinity;
  }

  thaw() {
    if (this.state !== 'frozen') return;
    this.state = 'running';
    this.runningSinceMs = this.#browser.clock.nowMs();
    for (const task of this.#heldBack.splice(0)) this.#after(0, task);
  }

  async kill() {
    if (this.state === 'dead') return;
    this.state = 'dead';
    this.runningSinceMs = Infinity;
    this.#markDead();
    this.#browser.channels.delete(this.channel);
    await this.#closePort();
    for (const cleanUp of this.#cleanups) cleanUp();
  }

  /** As when a setting changes, or a hidden tab lets go of the printer. */
  async reconnect() {
    const { despooler } = this;
    this.despooler = undefined;
    if (!despooler) return;
    await despooler.stop('page');
    this.#connect();
  }

  #connect() {
    const browser = this.#browser;
    const source = givenPortSource(this.environment, this.#standInFor(browser.printer.port));
    const remember = (changes) => Object.assign(browser.settings, changes);
    this.link = new Link({ ...source, remember }, { ...browser.settings }, this.environment);
    this.link.wire.on((kind, bytes) => this.#browser.onWire(this, kind, bytes));
    this.despooler = new Despooler(this.spool, this.link, this.environment);
  }

  #deliver(task) {
    if (this.state === 'running') task();
    else if (this.state === 'frozen') this.#heldBack.push(task);
  }

  #after(delayMs, callback) {
    let isCancelled = false;
    const cancel = this.#browser.clock.after(delayMs, () => this.#deliver(() => isCancelled || callback()));
    return () => {
      isCancelled = true;
      cancel();
    };
  }

  #arrival(promise) {
    return new Promise((resolve, reject) =>
      promise.then(
        (value) => this.#deliver(() => resolve(value)),
        (error) => this.#deliver(() => reject(error)),
      ),
    );
  }

  /** As in a browser, a frozen tab is granted a lock that it waits for, and keeps it. */
  async #acquire(name, signal) {
    if (this.state === 'dead') return NEVER;
    const dying = new AbortController();
    const stopWaiting = () => dying.abort();
    this.#cleanups.add(stopWaiting);
    const granting = this.#browser.locks.acquire(name, signal && AbortSignal.any([signal, dying.signal]));
    const tracked = granting.then((release) => {
      this.#cleanups.delete(stopWaiting);
      if (!release || this.state === 'dead') return release?.();
      this.#cleanups.add(release);
      return () => this.#cleanups.delete(release) && release();
    });
    return this.#arrival(tracked);
  }

  #openChannel() {
    const { channels } = this.#browser;
    this.channel = {
      onmessage: null,
      receive: (data) => this.#after(1, () => this.channel.onmessage({ data })),
      postMessage: (data) => {
        if (this.state === 'dead') return;
        for (const other of channels) if (other !== this.channel) other.receive(structuredClone(data));
      },
    };
    channels.add(this.channel);
    return this.channel;
  }

  /** Each call takes time before it commits and after, so the tab may die with a change made and not known. */
  #openStore(version) {
    const browser = this.#browser;
    const store = new JobStore(browser.queue, version);
    for (const name of STORE_CALLS) {
      const call = store[name].bind(store);
      store[name] = (...args) => {
        const committing = this.#lastStoreCall.then(async () => {
          await new Promise((resolve) => this.#after(browser.diskDelayMs(), resolve));
          return browser.onDisk(name, call(...args));
        });
        this.#lastStoreCall = committing.catch(() => {});
        return this.#arrival(committing.finally(() => browser.clock.sleep(browser.diskDelayMs())));
      };
    }
    return store;
  }

  /** The port, one of its streams, or a reader or writer, as this tab sees it. */
  #standInFor(target) {
    if (!this.#standIns.has(target)) {
      const get = (_, name) => {
        const member = target[name];
        return typeof member === 'function' ? (...args) => this.#callOn(target, name, args) : this.#asSeen(member);
      };
      this.#standIns.set(target, new Proxy({}, { get, has: (_, name) => name in target }));
    }
    return this.#standIns.get(target);
  }

  #callOn(target, name, args) {
    if (this.state === 'dead') return NEVER;
    const result = target[name](...args);
    if (name === 'getReader' || name === 'getWriter') this.#streamLocks = [...this.#streamLocks.slice(-3), result];
    if (target === this.#browser.printer.port && (name === 'open' || name === 'close')) {
      result.then(
        () => (this.#hasPort = name === 'open'),
        () => {},
      );
    }
    return this.#asSeen(result);
  }

  #asSeen(value) {
    if (value instanceof Promise) return this.#arrival(value);
    return STREAM_TYPES.some((type) => value instanceof type) ? this.#standInFor(value) : value;
  }

  /** Bytes that have not left the computer are lost, so the printer may be left inside a command. */
  async #closePort() {
    if (!this.#hasPort) return;
    for (const lock of this.#streamLocks) {
      (lock.abort ? lock.abort() : lock.cancel()).catch(() => {});
      lock.releaseLock();
    }
    await this.#browser.printer.port.close();
  }
}
