import { css } from 'lit';

export const printerStyles = css`
  :host {
    --background: var(--sato-background, light-dark(#fff, #1c2028));
    --color: var(--sato-color, light-dark(#171b22, #edf0f5));
    --muted: var(--sato-muted-color, light-dark(#535c6b, #aab2c0));
    --border: var(--sato-border-color, light-dark(#d5d9e0, #3b4350));
    --accent: var(--sato-accent-color, light-dark(#1a56db, #8db1ff));
    --on-accent: var(--sato-on-accent-color, light-dark(#fff, #0b1530));
    --ok: var(--sato-ok-color, light-dark(#15803d, #4ade80));
    --warning: var(--sato-warning-color, light-dark(#b45309, #fbbf24));
    --radius: var(--sato-radius, 0.75rem);
    display: block;
    color-scheme: var(--sato-color-scheme, light dark);
  }
  :host([hidden]),
  :host([headless]) {
    display: none;
  }
  .base {
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--background);
    color: var(--color);
    font: var(--sato-font, 0.9375rem/1.35 system-ui, sans-serif);
    overflow: hidden;
    overflow-wrap: anywhere;
  }
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.625rem 1rem;
    padding: 0.75rem 1rem;
  }
  .words {
    flex: 1 1 14rem;
    margin: 0;
  }
  .status {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: baseline;
    column-gap: 0.625rem;
  }
  .light {
    width: 0.7em;
    height: 0.7em;
    border-radius: 50%;
    background: var(--warning);
    forced-color-adjust: none;
  }
  :is([data-state='unpaired'], [data-state='unsupported'], [data-state='paused']) .light {
    background: var(--muted);
  }
  :is([data-state='ready'], [data-state='in-use']) .light {
    background: var(--ok);
  }
  :is([data-state='connecting'], [data-state='printing']) .light {
    background: var(--accent);
  }
  .hint {
    grid-column: 2;
    color: var(--muted);
  }
  .notice {
    border-top: 1px solid var(--border);
    background: color-mix(in srgb, var(--warning) 12%, var(--background));
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
  label {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem;
  }
  button,
  select {
    min-height: 2.75rem;
    padding: 0 1rem;
    border: 1px solid var(--border);
    border-radius: calc(var(--radius) * 0.67);
    background: var(--background);
    color: inherit;
    font: inherit;
    font-weight: 600;
    cursor: pointer;
  }
  button.primary {
    border-color: transparent;
    background: var(--accent);
    color: var(--on-accent);
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  progress {
    display: block;
    width: calc(100% - 2rem);
    margin: 0 1rem 0.75rem;
    accent-color: var(--accent);
  }
`;
