import { html, type TemplateResult } from 'lit';
import { AppScreen } from '../screen.ts';

class JobsScreen extends AppScreen {
  protected override render(): TemplateResult {
    return html`<div class="screen">
      <header class="screen-header"><h1>Jobs</h1></header>
    </div>`;
  }
}

customElements.define('app-jobs-screen', JobsScreen);
