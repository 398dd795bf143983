import { nothing, type ReactiveController, type ReactiveElement } from 'lit';
import { loadLanguage } from '../messages/catalogues.ts';
import { ENGLISH, type Language } from '../messages/language.ts';

const RIGHT_TO_LEFT_SCRIPT = /^(Arab|Hebr)$/;

/** The element, and then the host of each shadow root that it lies in. */
function hostsOf(element: Element): Element[] {
  const { host } = element.getRootNode() as Partial<ShadowRoot>;
  // The root of a detached tree may be a link, whose `host` is a string.
  return typeof host === 'object' ? [element, ...hostsOf(host)] : [element];
}

/** Keeps an element in the language of the nearest `lang`, on itself or on an ancestor. */
export class PageLanguage implements ReactiveController {
  /** English until a catalogue has loaded, and if none does. */
  current: Language = ENGLISH;
  readonly #host: ReactiveElement;
  readonly #onChange: () => void;
  #observer: MutationObserver | undefined;

  constructor(host: ReactiveElement, onChange = (): void => host.requestUpdate()) {
    this.#host = host;
    this.#onChange = onChange;
    host.addController(this);
  }

  /** The `lang` and `dir` for what the element shows. The page's own strings are in the page's language. */
  attributes(hasOwnStrings: boolean): Record<'lang' | 'dir', string | typeof nothing> {
    if (hasOwnStrings && this.current === ENGLISH) return { lang: nothing, dir: nothing };
    const { tag } = this.current;
    return {
      lang: tag,
      dir: RIGHT_TO_LEFT_SCRIPT.test(new Intl.Locale(tag).maximize().script ?? '') ? 'rtl' : 'ltr',
    };
  }

  hostConnected(): void {
    this.#observer = new MutationObserver(() => void this.#follow());
    for (const host of hostsOf(this.#host)) {
      this.#observer.observe(host.getRootNode(), { attributeFilter: ['lang'], subtree: true });
    }
    void this.#follow();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }

  #wantedTag(): string {
    const nearest = hostsOf(this.#host).flatMap((host) => host.closest('[lang]') ?? [])[0];
    // Many servers write their own form of a locale, such as de_DE.
    return nearest?.getAttribute('lang')?.trim().replaceAll('_', '-') ?? '';
  }

  async #follow(): Promise<void> {
    const tag = this.#wantedTag();
    const language = await loadLanguage(tag);
    if (language === this.current || tag !== this.#wantedTag()) return;
    this.current = language;
    this.#onChange();
  }
}
