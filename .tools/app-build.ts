import type { Plugin, UserConfig } from 'vite';
import { VitePWA, type ManifestOptions } from 'vite-plugin-pwa';
import { noticesPlugin } from './notices-plugin.ts';
import { posPagePlugin } from './pos-page-plugin.ts';

const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "img-src 'self' blob: data:",
  "object-src 'none'",
  "frame-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Workbox leaves out any file that is larger, and the app would then not be whole offline. */
const MAX_PRECACHED_FILE_BYTES = 16_000_000;
/** Fonts and the PDF reader are large, and load on first use. */
const LARGE_CHUNK_KB = 1500;

const MANIFEST: Partial<ManifestOptions> = {
  name: 'PV Print',
  short_name: 'PV Print',
  description: 'Print receipts, labels and files on a SATO PV3 or PV4.',
  start_url: './',
  scope: './',
  display: 'standalone',
  theme_color: '#ffffff',
  background_color: '#f5f6f8',
  // src/app/files/handed-over.ts receives both. ZPL has no registered type, so it is shared as text or as plain bytes.
  share_target: {
    action: './share',
    method: 'POST',
    enctype: 'multipart/form-data',
    params: {
      text: 'text',
      files: [
        {
          name: 'files',
          accept: ['application/pdf', 'image/*', 'text/plain', 'application/octet-stream', '.pdf', '.zpl'],
        },
      ],
    },
  },
  file_handlers: [{ action: './#files', accept: { 'application/pdf': ['.pdf'], 'application/x-zpl': ['.zpl'] } }],
  icons: [
    { src: 'icon-192.png', sizes: '192x192', type: 'image/png', purpose: 'any' },
    { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'any' },
    { src: 'icon-maskable.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
  ],
};

/** In the page, since a static host may send no headers. The dev server injects inline styles, so it goes without. */
function contentSecurityPolicy(): Plugin {
  const meta = `<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />`;
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: (page) => page.replace(/<meta charset[^>]*>/, (charset) => `${charset}\n    ${meta}`),
  };
}

export function appBuild(outDir: string): UserConfig {
  return {
    plugins: [
      contentSecurityPolicy(),
      posPagePlugin(),
      noticesPlugin(['workbox-precaching', 'workbox-routing']),
      VitePWA({
        strategies: 'injectManifest',
        srcDir: 'src/app/offline',
        filename: 'service-worker.ts',
        injectRegister: false,
        manifest: MANIFEST,
        includeManifestIcons: false,
        injectManifest: {
          rollupFormat: 'iife',
          globPatterns: ['**/*'],
          globIgnores: ['manifest.webmanifest'],
          maximumFileSizeToCacheInBytes: MAX_PRECACHED_FILE_BYTES,
        },
      }),
    ],
    // Named by content, so that a tab of the last release never meets a worker of the next.
    worker: { rolldownOptions: { output: { entryFileNames: 'assets/[name]-[hash].js' } } },
    build: {
      outDir,
      emptyOutDir: true,
      assetsInlineLimit: 0,
      reportCompressedSize: false,
      chunkSizeWarningLimit: LARGE_CHUNK_KB,
    },
  };
}
