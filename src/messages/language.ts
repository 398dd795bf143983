import { parse, type Token } from '@messageformat/parser';
import { wordingOf, type Message, type Value, type Worded } from './message.ts';

/** Translations by their English templates. */
export type Catalogue = Readonly<Record<string, string>>;

const parsedTemplates = new Map<string, readonly Token[]>();

function tokensOf(template: string): readonly Token[] {
  if (!parsedTemplates.has(template)) parsedTemplates.set(template, parse(template));
  return parsedTemplates.get(template) ?? [];
}

/** Turns messages into one language's sentences. A message that its catalogue lacks comes out in English. */
export class Language {
  /** A BCP 47 tag. Its region, if it has one, decides how numbers are written. */
  readonly tag: string;
  readonly #catalogue: Catalogue;
  #plurals: Intl.PluralRules | undefined;
  #numbers: Intl.NumberFormat | undefined;

  constructor(tag: string, catalogue: Catalogue = {}) {
    this.tag = tag;
    this.#catalogue = catalogue;
  }

  say(words: Message | Worded): string {
    const { template, values } = 'template' in words ? words : wordingOf(words);
    return this.parts<never>(template, values).join('');
  }

  /** A sentence in pieces. A value that is no `Value`, such as a link, stays as it is, in its place. */
  parts<Other>(template: string, values: Readonly<Record<string, Value | Other>> = {}): (string | Other)[] {
    const translation = Object.hasOwn(this.#catalogue, template) ? this.#catalogue[template] : undefined;
    if (translation === undefined && !this.tag.startsWith('en')) return this.#fill(tokensOf(template), values, ENGLISH);
    return this.#fill(tokensOf(translation ?? template), values, this);
  }

  /** `grammar` is the language that the tokens are written in, whose plurals they follow. */
  #fill<Other>(
    tokens: readonly Token[],
    values: Readonly<Record<string, Value | Other>>,
    grammar: Language,
    count = NaN,
  ): (string | Other)[] {
    return tokens.flatMap((token): (string | Other)[] => {
      if (token.type === 'content') return [token.value];
      if (token.type === 'octothorpe') return [this.#grouped(count)];
      const value = values[token.arg] ?? '';
      if (token.type === 'argument') return [isValue(value) ? this.#text(value) : value];
      if (token.type === 'function') return [this.#grouped(Number(value))];
      const isChoice = token.type === 'select';
      const keys = isChoice ? [value] : [`=${Number(value)}`, grammar.#pluralOf(Number(value))];
      const [chosen] = [...keys, 'other'].flatMap((key) => token.cases.filter((option) => option.key === key));
      return this.#fill(chosen?.tokens ?? [], values, grammar, isChoice ? count : Number(value));
    });
  }

  #text(value: Value): string {
    if (typeof value === 'string') return value;
    // A bare number may be a row or a year, so it takes the language's decimal sign but no grouping.
    if (typeof value === 'number') return String(value).replace('.', this.#grouped(0.5).charAt(1));
    if ('template' in value) return this.say(value);
    const [type, items] = 'and' in value ? (['conjunction', value.and] as const) : (['disjunction', value.or] as const);
    return new Intl.ListFormat(this.tag, { type }).format(items.map((item) => this.#text(item)));
  }

  #grouped(number: number): string {
    return (this.#numbers ??= new Intl.NumberFormat(this.tag, { numberingSystem: 'latn' })).format(number);
  }

  #pluralOf(count: number): string {
    return (this.#plurals ??= new Intl.PluralRules(this.tag)).select(count);
  }
}

function isValue(value: unknown): value is Value {
  return typeof value !== 'object' || ['template', 'and', 'or'].some((key) => key in (value as object));
}

/** The language of `error.message` and `warning.message`. British, because our lists have no comma before "and". */
export const ENGLISH = new Language('en-GB');
