import { html, type TemplateResult } from 'lit';
import { AppScreen } from '../screen.ts';

class LabelsScreen extends AppScreen {
  protected override render(): TemplateResult {
    return html`<div class="screen">
      <header class="screen-header"><h1>Labels</h1></header>
    </div>`;
  }
}

customElements.define('app-labels-screen', LabelsScreen);
