import { html, type TemplateResult } from 'lit';

/** Strokes on a grid of 24 by 24. */
const PATHS = {
  receipt: 'M6 3h12v18l-3-2-3 2-3-2-3 2zM9.5 8h5M9.5 12h5',
  label: 'M3 4v7l10 10 8-8L11 3H4a1 1 0 0 0-1 1zM7.5 7.5h.01',
  file: 'M14 3H7a2 2 0 0 0-2 2v14a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2V8zM14 3v5h5',
  jobs: 'M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1',
  printer: 'M7 8V3h10v5M7 17H5a2 2 0 0 1-2-2v-5a2 2 0 0 1 2-2h14a2 2 0 0 1 2 2v5a2 2 0 0 1-2 2h-2M7 13h10v8H7z',
  plus: 'M12 5v14M5 12h14',
  close: 'M6 6l12 12M18 6 6 18',
  check: 'm5 12.5 4.5 4.5L19 7.5',
  info: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 11v5M12 8h.01',
  alert: 'M12 3.5 2.5 20h19zM12 10v4M12 17h.01',
  download: 'M12 4v11m-4-4 4 4 4-4M5 20h14',
  upload: 'M12 15V4M8 8l4-4 4 4M5 20h14',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  previous: 'm15 6-6 6 6 6',
  next: 'm9 6 6 6-6 6',
  image: 'M4 4h16v16H4zM4 16l5-5 7 9M14 17l3-3 3 3M15.5 8.5h.01',
  barcode: 'M4 5v14M8 5v14M11 5v14M16 5v14M20 5v14',
  search: 'M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM15.5 15.5 20 20',
  minus: 'M5 12h14',
  text: 'M5 7V5h14v2M12 5v14M9 19h6',
  box: 'M4 6h16v12H4z',
  undo: 'M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-2',
  redo: 'm15 5 5 5-5 5M20 10H10a5 5 0 0 0 0 10h2',
  qr: 'M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h2v2h-2zM18 18h2v2h-2zM20 14h.01M14 20h.01',
  duplicate: 'M9 9h11v11H9zM5 15H4V4h11v1',
  zoomIn: 'M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM15.5 15.5 20 20M8 10.5h5M10.5 8v5',
  zoomOut: 'M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM15.5 15.5 20 20M8 10.5h5',
  smaller: 'm3 18 4-10 4 10M4.5 15h5M15 9h6',
  larger: 'm2 19 5.5-14L13 19M4 14.5h7M15 9h6M18 6v6',
  bold: 'M7 5h6a3.5 3.5 0 0 1 0 7H7zM7 12h7a3.5 3.5 0 0 1 0 7H7z',
  italic: 'M10 5h8M6 19h8M14 5l-4 14',
  underline: 'M7 4v7a5 5 0 0 0 10 0V4M5 20h14',
  strike: 'M4 12h16M16.5 7.5C16 4 7.5 4 7.5 8c0 1 .5 1.5 1 2M7 16c1 4.5 10 4 10 0 0-.7-.2-1.2-.5-1.5',
  textLeft: 'M4 6h16M4 12h10M4 18h13',
  textCenter: 'M4 6h16M7 12h10M5.5 18h13',
  textRight: 'M4 6h16M10 12h10M7 18h13',
  alignLeft: 'M4 3v18M8 7h12v3H8zM8 14h7v3H8z',
  alignCenter: 'M12 3v4M12 10v4M12 17v4M5 7h14v3H5zM8 14h8v3H8z',
  alignRight: 'M20 3v18M4 7h12v3H4zM9 14h7v3H9z',
  alignTop: 'M3 4h18M7 8h3v12H7zM14 8h3v7h-3z',
  alignMiddle: 'M3 12h4M10 12h4M17 12h4M7 5h3v14H7zM14 8h3v8h-3z',
  alignBottom: 'M3 20h18M7 4h3v12H7zM14 9h3v7h-3z',
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}
