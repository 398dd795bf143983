import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { create, ts } from '@custom-elements-manifest/analyzer';
import type { ClassMember, CustomElement, Declaration } from 'custom-elements-manifest/schema';
import type { ReactiveElement } from 'lit';

const SOURCE_FOLDER = 'src/components';
const BUILT_MODULE = 'dist/lib/element.js';
/** The browser calls these, not a program. */
const CALLBACK = /Callback$/;

type BuiltElements = Record<string, typeof ReactiveElement>;

function isElement(declaration: Declaration): declaration is Declaration & CustomElement {
  return 'tagName' in declaration;
}

function analyzeSources(): CustomElement[] {
  const modules = readdirSync(SOURCE_FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(SOURCE_FOLDER, name))
    .map((path) => ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true));
  const analyzed = create({ modules });
  return analyzed.modules.flatMap(({ declarations = [] }) => declarations.filter(isElement));
}

function isPublic({ name, privacy = 'public', static: isStatic }: ClassMember): boolean {
  return privacy === 'public' && !isStatic && !CALLBACK.test(name);
}

/** The analyzer cannot follow a table of properties that is put together from several, so the built class is asked. */
function withAttributes(declaration: CustomElement, element: typeof ReactiveElement): CustomElement {
  const members = (declaration.members ?? [])
    .filter(isPublic)
    .map((member) => ({ ...member, inheritedFrom: undefined }));
  const attributes = members.flatMap((member) => {
    const { attribute } = element.getPropertyOptions(member.name);
    const name = typeof attribute === 'string' ? attribute : member.name.toLowerCase();
    if (member.kind !== 'field' || !element.observedAttributes.includes(name)) return [];
    return { name, fieldName: member.name, description: member.description, type: member.type };
  });
  const events = declaration.events?.map((event) => ({
    ...event,
    type: { text: `CustomEvent<SatoEventDetails['${event.name}']>` },
  }));
  return { ...declaration, superclass: undefined, members, attributes, events };
}

/** Writes the custom elements manifest, which editors and framework wrappers read. */
export async function writeManifest(outDir: string): Promise<void> {
  const built = (await import(pathToFileURL(join(outDir, 'element.js')).href)) as BuiltElements;
  const declarations = analyzeSources().flatMap((declaration) => {
    const element = built[declaration.name];
    return element ? withAttributes(declaration, element) : [];
  });
  const exports = declarations.flatMap(({ name, tagName }) => [
    { kind: 'js', name, declaration: { name, module: BUILT_MODULE } },
    { kind: 'custom-element-definition', name: tagName, declaration: { name, module: BUILT_MODULE } },
  ]);
  const modules = [{ kind: 'javascript-module', path: BUILT_MODULE, declarations, exports }];
  writeFileSync(join(outDir, 'custom-elements.json'), JSON.stringify({ schemaVersion: '2.1.0', modules }, null, 2));
}
