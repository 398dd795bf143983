import { html, type TemplateResult } from 'lit';
import { AppScreen } from '../screen.ts';

class KioskScreen extends AppScreen {
  protected override render(): TemplateResult {
    return html`<div class="screen">
      <header class="screen-header"><h1>Kiosk</h1></header>
    </div>`;
  }
}

customElements.define('app-kiosk-screen', KioskScreen);
