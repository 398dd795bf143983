// The entry of drop-in.js, a classic script: a module would run too late for a page that prints as it loads.

import { addressOf } from '../components/outbox.ts';
import type { SatoPrinter } from '../components/sato-printer.ts';
import type { Content } from '../print/content.ts';
import type { PrintOptions } from '../spool/job-intake.ts';
import { printHandler } from './print-window.ts';
import { callWhenReady, Station, type Attributes } from './station.ts';
import { takeOverThisWindow } from './windows.ts';

/** Set by the build: the files that `element.js` imports, and those that an HTML receipt needs besides. */
declare const LIBRARY_FILES: Readonly<Record<'element' | 'html', readonly string[]>>;

const STATION_FOR = Symbol.for('sato-printer.station-for');
const DATA_PREFIX = 'data-';

type StationFor = (attributes: Attributes) => Station;
type Host = Window & { [STATION_FOR]?: StationFor; satoPrinter?: Pick<Station, 'print' | 'ready'> };

/** A template that writes `data-virtual="false"` means it to be off. */
function attributesOf(script: Element): Attributes {
  const given = [...script.attributes].filter(({ name, value }) => name.startsWith(DATA_PREFIX) && value !== 'false');
  return Object.fromEntries(given.map(({ name, value }) => [name.slice(DATA_PREFIX.length), value]));
}

/** Asks for all the files at once. Left to itself, a browser learns of each only from the one before. */
function load(files: readonly string[], scriptUrl: string): Promise<unknown> {
  return Promise.all(files.map((file) => import(/* @vite-ignore */ new URL(file, scriptUrl).href)));
}

function ownStations(scriptUrl: string): StationFor {
  const library = load(['element.js', ...LIBRARY_FILES.element], scriptUrl);
  const stations = new Map<string, Station>();
  return (attributes) => {
    const address = addressOf(attributes.name, 'virtual' in attributes);
    const station = stations.get(address) ?? new Station(attributes, library);
    stations.set(address, station);
    // The library asks again for a part that fails here.
    if (station.canPrint(window)) load(LIBRARY_FILES.html, scriptUrl).catch(() => {});
    return station;
  };
}

/** A frame may be hidden or removed at any time, so its receipts go through the element of the page around it. */
function stationsOfAncestor(frame: Window = window): StationFor | undefined {
  const parent = frame.parent as Host;
  if (parent === frame || !Object.getPrototypeOf(parent)) return undefined;
  return parent[STATION_FOR] ?? stationsOfAncestor(parent);
}

/** Lets an inline script call `print` or `submit` on a `<sato-printer>` of the page's own, before it is defined. */
function serveEarlyCalls(): void {
  const serve = (): void => {
    for (const element of document.querySelectorAll<HTMLElement>('sato-printer:not(:defined)')) {
      const ready = customElements.whenDefined('sato-printer').then(() => {
        for (const method of ['print', 'submit']) Reflect.deleteProperty(element, method);
        customElements.upgrade(element);
        return element as SatoPrinter;
      });
      const standIn =
        (method: 'print' | 'submit') =>
        (content: Content, options: PrintOptions = {}) => {
          const address = addressOf(element.getAttribute('name'), element.hasAttribute('virtual'));
          return callWhenReady(ready, method, address, content, options);
        };
      Object.assign(element, { print: standIn('print'), submit: standIn('submit') });
    }
  };
  const observer = new MutationObserver(serve);
  observer.observe(document, { childList: true, subtree: true });
  void customElements.whenDefined('sato-printer').then(() => observer.disconnect());
  serve();
}

function start(script: HTMLScriptElement, host: Host): void {
  const { selector, ...attributes } = attributesOf(script);
  // A page that holds the tag twice, or runs it again as it swaps its content, keeps the element that it has.
  const station = (host[STATION_FOR] ??= stationsOfAncestor() ?? ownStations(script.src))(attributes);
  host.satoPrinter = { print: (content, options) => station.print(content, options), ready: station.ready };
  takeOverThisWindow(printHandler(station, selector));
  serveEarlyCalls();
}

if (!document.currentScript) throw new Error('Load drop-in.js with a plain <script src>, not as a module.');
start(document.currentScript as HTMLScriptElement, window);
