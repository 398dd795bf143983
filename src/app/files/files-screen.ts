import { html, type TemplateResult } from 'lit';
import { AppScreen } from '../screen.ts';

class FilesScreen extends AppScreen {
  protected override render(): TemplateResult {
    return html`<div class="screen">
      <header class="screen-header"><h1>Files</h1></header>
    </div>`;
  }
}

customElements.define('app-files-screen', FilesScreen);
