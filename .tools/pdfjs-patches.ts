import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const PDFJS_FOLDER = fileURLToPath(new URL('../node_modules/pdfjs-dist/', import.meta.url));

type Patch = readonly [find: string | RegExp, replacement: string];

/** pdf.js tells only the console what it had to leave out. */
const REPORT_WARNINGS: Patch = [
  /^function warn\(msg\) \{[^]*?^\}/m,
  'export const warnings = { report() {} };\nfunction warn(msg) { warnings.report(String(msg)); }',
];

/** A font that is not embedded has its glyphs numbered as in the original, and not as in the face that stands in. */
const FIND_STAND_INS_BY_CHARACTER: Patch = [
  /if \(properties\.composite\) \{(?=\s+const cidToGidMap = properties\.cidToGidMap \|\| \[\];)/,
  `if (properties.composite && properties.isInternalFont) {
    const glyphIds = new Map(readCmapTable(tables.cmap, font, false, true).mappings.map((m) => [m.charCode, m.glyphId]));
    const usual = getGlyphMapForStandardFonts();
    const stated = properties.toUnicode instanceof IdentityToUnicodeMap ? undefined : properties.toUnicode;
    properties.cMap.forEach((charCode, cid) => {
      const glyphId = glyphIds.get(stated?.get(charCode)?.codePointAt?.(0) ?? usual[properties.cidToGidMap?.[cid] ?? cid]);
      if (glyphId) charCodeToGlyphId[charCode] = glyphId;
    });
  } else if (properties.composite) {`,
];

/** The size of a picture is stated in three places, which may disagree. Each is checked before memory is taken. */
const CHECK_PICTURES: Patch[] = [
  [/(?=if \(maxImageSize !== -1 && w \* h > maxImageSize\))/, 'limits.checkPicture(w, h);'],
  [
    /(?<=height = image\.fallbackDims\.height;[\s}]+)this\.width = width;/,
    'limits.checkPicture(width, height); this.width = width;',
  ],
  [/(?<=^function prepareComponents\(frame\) \{)/m, 'limits.checkPicture(frame.samplesPerLine, frame.scanLines);'],
];

/** The modules that src/content/file/pdf/reader/pdfjs.d.ts declares, each with what has to change in its file. */
const MODULES: Record<string, { path: string; patches: Patch[]; addition: string }> = {
  'virtual:pdfjs-parser': {
    path: 'legacy/build/pdf.worker.mjs',
    patches: [
      REPORT_WARNINGS,
      FIND_STAND_INS_BY_CHARACTER,
      ...CHECK_PICTURES,
      // Most XFA forms have ordinary pages too. Only one that needs rendering has nothing else to print.
      ['IsXFAPresent: formInfo.hasXfa,', 'IsXFAPresent: formInfo.hasXfa && this.catalog.needsRendering,'],
      // A compressed stream that breaks off is otherwise not even a warning.
      [/(?<=#endsStreamOnError\(err\) \{\s+)info\(err\)/, 'warn(`Invalid stream: ${err}`)'],
      // Nor is a page whose content cannot be read on: what there is so far is drawn as if it were all.
      [/sink\.error\(reason\);/g, 'warn(`Invalid stream: ${reason}`); sink.error(reason);'],
      // The worker's messages are ours, and a page may have a pdf.js of its own that looks for this global.
      ['this.initializeFromPort(self);', ''],
      ['globalThis.pdfjsWorker = {', 'const unusedGlobal = {'],
      // The JPEG 2000 decoder is bundled, since an address that is put together at run time escapes every bundler.
      [/await import\([^)]*\bpath\)/, '{ default: jpeg2000Decoder }'],
    ],
    addition: `import jpeg2000Decoder from 'virtual:pdfjs-jpeg2000';
      export const limits = { checkPicture() {} };
      export { FlateStream, OperatorList, PartialEvaluator, PDFImage };`,
  },
  'virtual:pdfjs-painter': {
    path: 'legacy/build/pdf.mjs',
    patches: [
      ['globalThis.pdfjsLib = {', 'const unusedGlobal = {'],
      ['globalThis._pdfjsTestingUtils = {', 'const unusedTestingGlobal = {'],
      // We start no worker through pdf.js, and bundlers warn of an import that they cannot follow.
      [/await import\([^)]*\bthis\.workerSrc\)/, '{}'],
      // How pictures are smoothed must not depend on the screen.
      ['globalThis.devicePixelRatio || 1', '1'],
    ],
    addition: 'export { CanvasGraphics, LoopbackPort };',
  },
  'virtual:pdfjs-jpeg2000': { path: 'wasm/openjpeg_nowasm_fallback.js', patches: [], addition: '' },
};

function patchedSource({ path, patches, addition }: (typeof MODULES)[string]): string {
  let source = readFileSync(PDFJS_FOLDER + path, 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '');
  for (const [find, replacement] of patches) {
    const patched = source.replace(find, () => replacement);
    if (patched === source) throw new Error(`pdfjs-dist/${path} no longer has ${find}. Update pdfjs-patches.ts.`);
    source = patched;
  }
  return `${source}\n${addition}`;
}

/** Serves pdf.js with the few changes for which it has no option. The build fails if an upgrade moves one. */
export function pdfjsPlugin() {
  return {
    name: 'pdfjs',
    resolveId: (id: string) => (id in MODULES ? `\0${id}` : undefined),
    load(id: string) {
      const module = id.startsWith('\0') ? MODULES[id.slice(1)] : undefined;
      return module && { code: patchedSource(module), map: { mappings: '' as const } };
    },
  };
}
