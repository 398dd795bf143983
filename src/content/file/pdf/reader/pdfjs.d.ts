// pdf.js as .tools/pdfjs-patches.ts serves it, with the inner parts that this folder uses.

declare module 'virtual:pdfjs-parser' {
  export const warnings: { report(message: string): void };
  export const WorkerMessageHandler: { initializeFromPort(port: unknown): void };

  export const limits: { checkPicture(width: number, height: number): void };

  export class OperatorList {
    addOp(operator: number, args: unknown): void;
  }

  export class PartialEvaluator {
    buildFormXObject(
      resources: unknown,
      form: { dict: { has(key: string): boolean } },
      ...rest: unknown[]
    ): Promise<void>;
  }

  export class FlateStream {
    /** The compressed bytes. */
    stream: { getByte(): number };
    buffer: Uint8Array;
    bufferLength: number;
    eof: boolean;
    /** Bits that were read ahead, and how many. */
    codeBuf: number;
    codeSize: number;
    readBlock(): void;
  }

  export class PDFImage {
    getImageBytes(length: number, options: unknown): Promise<Uint8Array>;
  }
}

declare module 'virtual:pdfjs-painter' {
  export { getDocument, OPS, PDFWorker } from 'pdfjs-dist';
  export class LoopbackPort {}

  export interface SoftMask {
    context: OffscreenCanvasRenderingContext2D;
    subtype: string;
    /** A CSS colour. */
    backdrop: string | null;
    transferMap: Uint8Array | null;
  }

  export class CanvasGraphics {
    composeSMask(context: unknown, mask: SoftMask, ...rest: unknown[]): void;
  }
}

// Served by .tools/pdf-plugin.ts.
declare module 'virtual:pdf-data-index' {
  /** Each module gives its files by name, deflated and in base64. */
  const modules: { names: string[]; load: () => Promise<{ default: Record<string, string> }> }[];
  export default modules;
}
