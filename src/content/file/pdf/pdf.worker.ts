// Both the worker and, where no worker will start, a module for the page to import: see .tools/pdf-plugin.ts.
import { serve } from '../../../runtime/worker-protocol.ts';
import type { PdfService } from './protocol.ts';
import { PdfReader } from './reader/reader.ts';

const reader = new PdfReader();

export const service: PdfService = {
  countPages: (request) => reader.countPages(request),
  measure: (request, pageNumber) => reader.measure(request, pageNumber),
  readContents: (request, pageNumber) => reader.readContents(request, pageNumber),
  draw: (request, pageNumber, view) => reader.draw(request, pageNumber, view),
};

if ('WorkerGlobalScope' in globalThis) serve(service);
