/** The part of saxen that we use. The package has no types. */
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', handle: (name: string, attributes: () => Record<string, string>) => void): void;
    on(event: 'closeTag' | 'text' | 'cdata', handle: (nameOrText: string) => void): void;
    write(xml: string): void;
    end(): void;
  }
}
