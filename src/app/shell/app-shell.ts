import { html, nothing, type TemplateResult } from 'lit';
import { isFinished } from '../../internal/jobs.ts';
import { msg } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import { keepScansOutOfNumbers } from '../kiosk/scanner.ts';
import { say, t } from '../language.ts';
import { installation } from '../offline/installation.ts';
import { AppScreen } from '../screen.ts';
import { icon } from '../ui/icons.ts';
import { publishHeight } from '../ui/measure.ts';
import '../virtual-printer/paper-tray.ts';
import { workspace } from '../workspace.ts';
import { browserNotice, offlineStatus, strandedJobsNotice, updateNotice } from './notices.ts';
import { currentRoute, isKiosk, ROUTES, type Route } from './routes.ts';
import './shell.css';
import { smallPrint } from './small-print.ts';
import { statusBar } from './status-bar.ts';

const APP_NAME = 'PV Print';

/** The frame around every screen: navigation, and the printer's status. */
class AppShell extends AppScreen {
  /** The screens that have been opened, by route. They stay in the page, and so keep their state. */
  readonly #screens = new Map<string, HTMLElement>();

  constructor() {
    super();
    keepScansOutOfNumbers(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('hashchange', () => void this.#navigate().then(() => this.#focusScreen()));
    installation.changed.on(() => this.requestUpdate());
    void this.#navigate();
  }

  protected override render(): TemplateResult {
    return html`
      ${isKiosk() ? nothing : this.#navigation()}
      <div class="shell-body">
        <div class="top-bars">
          ${statusBar(!isKiosk())}
          <app-paper-tray ?hidden=${currentRoute().id === 'jobs'}></app-paper-tray>
        </div>
        <main tabindex="-1">
          ${isKiosk() ? nothing : updateNotice()} ${browserNotice()}
          ${isKiosk() || currentRoute().id === 'jobs' ? nothing : strandedJobsNotice()} ${this.troubleNotice()}
          ${[...this.#screens.values()]}
        </main>
        <footer>${offlineStatus()} ${isKiosk() ? nothing : smallPrint()}</footer>
      </div>
    `;
  }

  protected override updated(): void {
    document.title = `${say(currentRoute().title)} · ${APP_NAME}`;
  }

  protected override firstUpdated(): void {
    const topBars = this.querySelector<HTMLElement>('.top-bars');
    if (topBars) publishHeight(topBars, '--top-bars');
  }

  #navigation(): TemplateResult {
    const waiting = workspace.queues.flatMap(({ jobs }) => jobs).filter((job) => !isFinished(job)).length;
    const { id, under } = currentRoute();
    const link = (route: Route): TemplateResult =>
      html`<a href="#${route.id}" aria-current=${route.id === (under ?? id) ? 'page' : nothing}>
        ${icon(route.icon)} ${say(route.title)}
        ${route.id === 'jobs' && waiting > 0 ? html`<span class="badge">${waiting}</span>` : nothing}
      </a>`;
    return html`<nav class="navigation" aria-label=${t('Screens')}>
      <p class="brand"><img src="icon.svg" alt="" width="32" height="32" />${APP_NAME}</p>
      ${ROUTES.map(link)}
      <a class="aside" href="pos.html">${t('Demo till')} ${icon('next')}</a>
    </nav>`;
  }

  #navigate(): Promise<void> {
    const { id, title, load } = currentRoute();
    return this.attempt(async () => {
      await load().catch((cause: unknown) => {
        const words = msg('The {title} screen could not be loaded. Check the network, then reload the page.', {
          title,
        });
        throw new OposError('load-failed', words, { cause });
      });
      if (!this.#screens.has(id)) this.#screens.set(id, document.createElement(`app-${id}-screen`));
      for (const [screenId, screen] of this.#screens) screen.hidden = screenId !== currentRoute().id;
    });
  }

  #focusScreen(): void {
    this.querySelector('main')?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }
}

customElements.define('app-shell', AppShell);
