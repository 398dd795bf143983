import { html, type TemplateResult } from 'lit';
import { AppScreen } from '../screen.ts';

class PrintersScreen extends AppScreen {
  protected override render(): TemplateResult {
    return html`<div class="screen">
      <header class="screen-header"><h1>Printers</h1></header>
    </div>`;
  }
}

customElements.define('app-printers-screen', PrintersScreen);
