import { html, nothing, type TemplateResult } from 'lit';
import { isFinished } from '../../spool/job-record.ts';
import { AppScreen } from '../screen.ts';
import { icon } from '../ui/icons.ts';
import { workspace } from '../workspace.ts';
import { currentRoute, isKiosk, ROUTES, type Route } from './routes.ts';
import './shell.css';

const APP_NAME = 'PV Print';

/** The frame around every screen: navigation, and the printer's status. */
class AppShell extends AppScreen {
  /** Those that have been opened. They stay in the page, and so keep their state. */
  readonly #screens = new Map<string, HTMLElement>();

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('hashchange', () => void this.#navigate().then(() => this.#focusScreen()));
    void this.#navigate();
  }

  protected override render(): TemplateResult {
    return html`
      ${isKiosk() ? nothing : this.#navigation()}
      <div class="shell-body">
        <header class="status-bar">${workspace.printer}</header>
        <main tabindex="-1">${this.troubleNotice()} ${[...this.#screens.values()]}</main>
      </div>
    `;
  }

  #navigation(): TemplateResult {
    const waiting = workspace.printer.jobs.filter((job) => !isFinished(job)).length;
    const link = (route: Route): TemplateResult =>
      html`<a href="#${route.id}" aria-current=${route === currentRoute() ? 'page' : nothing}>
        ${icon(route.icon)} ${route.title}
        ${route.id === 'jobs' && waiting > 0 ? html`<span class="badge">${waiting}</span>` : nothing}
      </a>`;
    return html`<nav class="navigation" aria-label="Screens">
      <p class="brand"><img src="icon.svg" alt="" width="32" height="32" />${APP_NAME}</p>
      ${ROUTES.map(link)}
    </nav>`;
  }

  #navigate(): Promise<void> {
    const { id, title, load } = currentRoute();
    document.title = `${title} · ${APP_NAME}`;
    return this.attempt(async () => {
      await load();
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
