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
  :host([floating]:not([hidden], [headless])) {
    display: contents;
  }
  [popover] {
    /* Neither the page's own styles nor those of the dialog that it lies in may be inherited. */
    all: initial;
    display: none;
    position: fixed;
    inset-block-end: 12px;
    inset-inline-end: 12px;
    max-inline-size: min(420px, 100vw - 24px);
    max-block-size: calc(100dvh - 24px);
    overflow: auto;
    border-radius: var(--radius);
    color-scheme: inherit;
  }
  @media screen {
    :popover-open {
      display: block;
    }
  }
  [data-stance='open'] {
    inline-size: 420px;
    box-shadow: 0 4px 24px #0006;
  }
  [data-stance='folded'] {
    inset-block-end: 2px;
    inset-inline-end: 2px;
    overflow: visible;
  }
  [popover] .base {
    /* Many tills set a small root size, which a rem would follow. */
    font: var(--sato-font, 15px/1.35 system-ui, sans-serif);
  }
  [popover] .row:first-child {
    position: relative;
    padding-inline-end: 48px;
  }
  .fold {
    position: absolute;
    inset-block-start: 0;
    inset-inline-end: 0;
    inline-size: 44px;
    padding: 0;
    border: 0;
    font-size: 20px;
  }
  .unfold {
    display: grid;
    place-items: center;
    inline-size: 28px;
    min-height: 28px;
    padding: 0;
    border-radius: 50%;
    font-size: 16px;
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
    min-height: max(2.75rem, 44px);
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
