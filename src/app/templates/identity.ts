import { newId } from '../store/database.ts';
import { nameKey, type Identity, type Template } from './template.ts';

/** Identities are stored beside the templates and not in them, where a tab of 0.2.0 would drop them when it saves. */
export const IDENTITY_PREFIX = 'identity:';

/** 0.2.0 kept a template's counter and product list under its name, so that name serves as the id of what it left. */
function identityFromName(key: string): Identity {
  return { id: key, names: [key], counters: [key] };
}

/** What the template is called in a kiosk link, as a key. */
export function linkKeyOf({ builtInName, name }: Template): string {
  return nameKey(builtInName ?? name);
}

export function identityOf(template: Template): Identity {
  return template.identity ?? identityFromName(linkKeyOf(template));
}

/** Names the owner of a template's records, such as its product list. */
export function idOf(template: Template): string {
  return identityOf(template).id;
}

/** Makes the identity of a label that has nothing to do with any other. */
export function newIdentity(): Identity {
  const id = newId();
  return { id, names: [], counters: [id] };
}

/**
 * The identity of whatever bears this name, among those that were ever saved. If a renamed template used to bear it,
 * the new bearer is taken for that template's file or built-in original: another thing, which counts with it.
 */
export function identityNamed(key: string, known: readonly Identity[]): Identity {
  const bearer = known.find(({ names }) => names[0] === key);
  if (bearer) return bearer;
  let id = key;
  while (known.some((other) => other.id === id)) id += '+';
  return { id, names: [key], counters: known.find(({ names }) => names.includes(key))?.counters ?? [key] };
}

/**
 * The identity under this name, counting in `counters` too. It also counts under the name itself, where a tab of 0.2.0
 * would, unless another template already does.
 */
export function named(
  identity: Identity,
  key: string,
  counters: readonly string[],
  known: readonly Identity[],
): Identity {
  const isTaken = known.some((other) => other.id !== identity.id && other.counters.includes(key));
  return {
    id: identity.id,
    names: [...new Set([key, ...identity.names])],
    counters: [...new Set([...identity.counters, ...counters, ...(isTaken ? [] : [key])])],
  };
}
