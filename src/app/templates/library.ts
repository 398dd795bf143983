import { msg } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { Emitter } from '../../runtime/emitter.ts';
import { read, storeChanged, write, type Transaction } from '../store/database.ts';
import { refuseLateUndo, type Undo } from '../store/undo.ts';
import { findTemplate } from './built-in.ts';
import { IDENTITY_PREFIX, identityNamed, identityOf, idOf, linkKeyOf, named } from './identity.ts';
import { columnChoices, productLists } from './records.ts';
import { isSameTemplate, nameKey, parseTemplate, type Identity, type Template } from './template.ts';

const KIND = 'templates';
const IDENTITY_VERSION = 1;

interface Contents {
  /** The templates are sorted by name. */
  readonly saved: readonly Template[];
  /** A deleted template's identity stays, so that a file which is imported again does not repeat its numbers. */
  readonly identities: readonly Identity[];
}

/** A template that cannot be read, such as one of a later release, is left out and left alone. */
async function readContents(transaction: Transaction | Transaction<'readonly'>): Promise<Contents> {
  const range = IDBKeyRange.bound(IDENTITY_PREFIX, `${IDENTITY_PREFIX}\uffff`);
  const [records, identities] = await Promise.all([
    transaction.objectStore('templates').getAll() as Promise<unknown[]>,
    transaction.objectStore('work').getAll(range) as Promise<Identity[]>,
  ]);
  const saved = records.flatMap((record) => {
    try {
      const template = parseTemplate(record);
      return { ...template, identity: identityNamed(nameKey(template.name), identities) };
    } catch {
      return [];
    }
  });
  return { saved, identities };
}

function savedNamed({ saved }: Contents, name: string): Template | undefined {
  return saved.find((template) => nameKey(template.name) === nameKey(name));
}

function savedAs({ saved }: Contents, template: Template): Template | undefined {
  return saved.find((other) => idOf(other) === idOf(template));
}

async function put(transaction: Transaction, design: Template, identity: Identity): Promise<Template> {
  await transaction.objectStore('templates').put(design, nameKey(design.name));
  const stored = { ...identity, version: IDENTITY_VERSION };
  await transaction.objectStore('work').put(stored, IDENTITY_PREFIX + identity.id);
  return { ...design, identity: stored };
}

/** The new owner gets each record that it lacks. A label that was never saved has no more use for its own. */
async function carryRecords(transaction: Transaction, from: Identity, to: Identity): Promise<void> {
  const work = transaction.objectStore('work');
  for (const records of [productLists, columnChoices]) {
    const record: unknown = await work.get(records.keyOf(from.id));
    if (!record) continue;
    if (!(await work.getKey(records.keyOf(to.id)))) await work.put(record, records.keyOf(to.id));
    if (from.names.length === 0) await work.delete(records.keyOf(from.id));
  }
}

/** A person agreed to replace one version of a template, and another tab may have saved since. */
function checkUnchanged(found: Template | undefined, expected: Template | undefined): void {
  if (!found || (expected && isSameTemplate(found, expected))) return;
  invalid(
    msg('“{name}” has just been saved in another tab. Nothing was changed here. Try again.', { name: found.name }),
  );
}

/** A name that no listed template has may belong to one that this release cannot read. */
async function checkFree(transaction: Transaction, name: string): Promise<void> {
  if ((await transaction.objectStore('templates').count(nameKey(name))) === 0) return;
  invalid(
    msg('A newer version of the app has saved a template called “{name}”. Reload, or choose another name.', { name }),
  );
}

/** The saved templates, as every tab has them. Each has its `identity`. */
class Library {
  readonly changed = new Emitter();
  #contents: Contents = { saved: [], identities: [] };
  isLoaded = false;
  #isFollowing = false;

  /** This is empty until `load` has resolved. A template stays the same object for as long as it is unchanged. */
  get saved(): readonly Template[] {
    return this.#contents.saved;
  }

  /** Reads the templates, and from then on follows every tab. */
  async load(): Promise<readonly Template[]> {
    if (!this.#isFollowing) {
      this.#isFollowing = true;
      const reload = (): void => void this.load().catch(() => {});
      storeChanged.on((kind) => kind === KIND && reload());
      // Tabs of 0.1.0 and 0.2.0 save without a word.
      globalThis.addEventListener?.('focus', reload);
    }
    const { saved, identities } = await read(readContents);
    const known = new Map(this.saved.map((template) => [JSON.stringify(template), template]));
    this.#contents = { saved: saved.map((template) => known.get(JSON.stringify(template)) ?? template), identities };
    this.isLoaded = true;
    this.changed.emit();
    return this.saved;
  }

  named(name: string): Template | undefined {
    return savedNamed(this.#contents, name);
  }

  /** What is saved under this template's identity. A built-in template is not saved, even where one stands in for it. */
  savedAs(template: Template): Template | undefined {
    return template.builtInName === undefined ? savedAs(this.#contents, template) : undefined;
  }

  /** Gives a built-in template, or one that an earlier release had in hand, the identity that goes with its name. */
  identified(template: Template): Template {
    if (template.identity) return template;
    return { ...template, identity: identityNamed(linkKeyOf(template), this.#contents.identities) };
  }

  /** What a kiosk link prints. It follows a template through its renames, until another is saved under its name. */
  linked(name: string, edition?: string | null): Template | undefined {
    const formerBearer = this.saved.find((template) => identityOf(template).names.includes(nameKey(name)));
    const found = this.named(name) ?? formerBearer ?? findTemplate(name, [], edition);
    return found && this.identified(found);
  }

  /**
   * Saves a template that is not here yet. It takes the place of `replaced`, which has its name, with that one's
   * kiosk link and product list. If it comes with an identity, it goes on counting as that did and keeps its records.
   */
  add(template: Template, replaced?: Template): Promise<Template> {
    const design = parseTemplate(template);
    const key = nameKey(design.name);
    return this.#change(async (transaction, contents) => {
      const { identities } = contents;
      const bearer = savedNamed(contents, key);
      checkUnchanged(bearer, replaced);
      if (!bearer) await checkFree(transaction, design.name);
      const own = template.identity;
      const builtIn = findTemplate(key, []);
      // A built-in template's links hold its English name, and must follow it when it is saved under its translated one.
      const standsIn = own && builtIn && builtIn.builtInName === template.builtInName && !savedAs(contents, template);
      const ofName =
        standsIn && !bearer && !identities.some(({ names }) => names[0] === key) ? own : identityNamed(key, identities);
      // A label that only reuses what a renamed template was once called has no claim to that one's numbers.
      const hasPast = !own || bearer || identities.includes(ofName) || builtIn;
      const identity = named(hasPast ? ofName : { ...ofName, counters: [] }, key, own?.counters ?? [], identities);
      if (own && own.id !== identity.id) await carryRecords(transaction, own, identity);
      return put(transaction, design, identity);
    });
  }

  /** Saves changes to `replaced`. Under a new name it is still the same template, with its counter and its records. */
  update(template: Template, replaced: Template): Promise<Template> {
    const design = parseTemplate(template);
    const key = nameKey(design.name);
    return this.#change(async (transaction, contents) => {
      const current = savedAs(contents, replaced);
      checkUnchanged(current, replaced);
      const bearer = savedNamed(contents, key);
      if (bearer && bearer !== current) {
        invalid(
          msg('Another template is called “{name}”. Choose another name, or delete that one.', { name: bearer.name }),
        );
      }
      if (!bearer) await checkFree(transaction, design.name);
      if (current) await transaction.objectStore('templates').delete(nameKey(current.name));
      const identity = identityOf(current ?? replaced);
      // A deleted template may have had the name. It must not be mistaken for this one, nor its numbers be used again.
      const deleted = contents.identities.find(({ id, names }) => names[0] === key && id !== identity.id);
      if (deleted) {
        const nameless = { ...deleted, names: ['', ...deleted.names] };
        await transaction.objectStore('work').put(nameless, IDENTITY_PREFIX + deleted.id);
      }
      const counters = [...(template.identity?.counters ?? []), ...(deleted?.counters ?? [])];
      return put(transaction, design, named(identity, key, counters, contents.identities));
    });
  }

  /** Deletes a template with its product list. Its counter stays. */
  async delete(template: Template): Promise<Undo> {
    const listKey = productLists.keyOf(idOf(template));
    const { deleted, list } = await this.#change(async (transaction, contents) => {
      const work = transaction.objectStore('work');
      const found = { deleted: savedAs(contents, template), list: (await work.get(listKey)) as unknown };
      if (!found.deleted) return found;
      await transaction.objectStore('templates').delete(nameKey(found.deleted.name));
      await work.delete(listKey);
      return found;
    });
    return () =>
      this.#change(async (transaction, contents) => {
        if (!deleted) return;
        if (savedNamed(contents, deleted.name) || savedAs(contents, deleted)) refuseLateUndo();
        await put(transaction, parseTemplate(deleted), identityOf(deleted));
        if (list) await transaction.objectStore('work').put(list, listKey);
      });
  }

  async #change<Result>(change: (transaction: Transaction, contents: Contents) => Promise<Result>): Promise<Result> {
    const kinds = [KIND, productLists.kind, 'counter'];
    const result = await write(kinds, async (transaction) => change(transaction, await readContents(transaction)));
    await this.load();
    return result;
  }
}

export const library = new Library();
