// Lit is bundled, so an embedder need not have it. This is as much of it as our public types mention.

export declare class LitElement extends HTMLElement {
  /** Resolves when the element has rendered its latest changes. */
  get updateComplete(): Promise<boolean>;
}
export interface CSSResult {
  readonly cssText: string;
}
export type PropertyDeclarations = Readonly<Record<string, object>>;
export type PropertyValues = Map<PropertyKey, unknown>;
export type TemplateResult = object;
