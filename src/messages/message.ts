/** What can fill a gap in a sentence. A list is joined in the reader's language, with its "and" or its "or". */
export type Value = string | number | Message | { readonly and: readonly Value[] } | { readonly or: readonly Value[] };

export type Values = Readonly<Record<string, Value>>;

/** Words for a person, as plain data. It can be stored or posted, and becomes a sentence only where it is shown. */
export interface Message {
  /** The English, in ICU MessageFormat. It is also the key to the catalogues. */
  readonly template: string;
  readonly values?: Values;
}

/** An error or a warning. One that an earlier release stored, or that is meant for a programmer, has English alone. */
export interface Worded {
  readonly message: string;
  readonly wording?: Message;
}

/** The template must be a literal, so that it can be extracted for the catalogues. */
export function msg(template: string, values?: Values): Message {
  return values ? { template, values } : { template };
}

/** Text that is the same in every language, such as a user's own or the browser's. */
export function verbatim(text: string): Message {
  return { template: '{text}', values: { text } };
}

/** The words of an error or a warning, or of anything else that was thrown. */
export function wordingOf(thrown: unknown): Message {
  const { message, wording } = Object(thrown) as Partial<Worded>;
  return wording ?? verbatim(String(message ?? thrown));
}
