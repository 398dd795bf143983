import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ReactiveElement } from 'lit';
import ts from 'typescript';
import { program } from './program.ts';

const MODULE = 'dist/lib/element.js';

const checker = program.getTypeChecker();

function describe(symbol: ts.Symbol) {
  return ts.displayPartsToString(symbol.getDocumentationComment(checker)) || undefined;
}

function typeText(type: ts.Type) {
  return { text: checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation) };
}

/** Reads the tags of the form `@tag name - description`. */
function tagged(symbol: ts.Symbol, tag: string) {
  return symbol
    .getJsDocTags(checker)
    .filter(({ name }) => name === tag)
    .map(({ text }) => {
      const [name, ...words] = ts.displayPartsToString(text).split(' - ');
      return { name, description: words.join(' - ') };
    });
}

/** Ours, and neither internal nor an override of what Lit or the browser calls. */
function isPublic(member: ts.Symbol) {
  const { valueDeclaration: declaration, name } = member;
  if (!declaration || declaration.getSourceFile().isDeclarationFile || name.startsWith('#')) return false;
  const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Override;
  return !(ts.getCombinedModifierFlags(declaration) & hidden) && tagged(member, 'internal').length === 0;
}

function method(member: ts.Symbol) {
  const [signature] = checker.getTypeOfSymbol(member).getCallSignatures();
  const parameters = signature.getParameters().map((parameter) => ({
    name: parameter.name,
    type: typeText(checker.getTypeOfSymbol(parameter)),
    optional: checker.isOptionalParameter(parameter.valueDeclaration as ts.ParameterDeclaration),
  }));
  const returned = { type: typeText(signature.getReturnType()) };
  return { kind: 'method', name: member.name, description: describe(member), parameters, return: returned };
}

function field(member: ts.Symbol) {
  const readonly = (member.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
  const type = typeText(checker.getTypeOfSymbol(member));
  return { kind: 'field', name: member.name, description: describe(member), type, readonly };
}

/** The built class knows best which properties have an attribute. */
function attributesOf(element: typeof ReactiveElement, fields: ReturnType<typeof field>[]) {
  const observed = element.observedAttributes;
  return fields.flatMap(({ name: fieldName, description, type }) => {
    const { attribute } = element.getPropertyOptions(fieldName);
    const name = typeof attribute === 'string' ? attribute : fieldName.toLowerCase();
    return observed.includes(name) ? { name, fieldName, description, type } : [];
  });
}

function declaration(symbol: ts.Symbol, element: typeof ReactiveElement, eventDetails: ts.Type) {
  const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isPublic);
  const methods = members.filter(({ flags }) => flags & ts.SymbolFlags.Method);
  const fields = members.filter((member) => !methods.includes(member)).map(field);
  const events = tagged(symbol, 'fires').map((event) => {
    const detail = eventDetails.getProperty(event.name);
    if (!detail) throw new Error(`${symbol.name} fires ${event.name}, which SatoEventDetails lacks.`);
    return { ...event, type: { text: `CustomEvent<${typeText(checker.getTypeOfSymbol(detail)).text}>` } };
  });
  return {
    kind: 'class',
    customElement: true,
    name: symbol.name,
    tagName: tagged(symbol, 'tag')[0].name,
    description: describe(symbol),
    attributes: attributesOf(element, fields),
    members: [...fields, ...methods.map(method)],
    events,
    cssParts: tagged(symbol, 'csspart'),
    cssProperties: tagged(symbol, 'cssprop'),
  };
}

function exportsOf(path: string) {
  const source = program.getSourceFile(path);
  const module = source && checker.getSymbolAtLocation(source);
  if (!module) throw new Error(`${path} is not a module.`);
  const symbols = checker.getExportsOfModule(module).map((alias) => checker.getAliasedSymbol(alias));
  return Object.fromEntries(symbols.map((symbol) => [symbol.name, symbol]));
}

/** Writes the custom elements manifest, from the elements' types and comments and from their built classes. */
export async function writeManifest(entry: string, outDir: string): Promise<void> {
  const symbols = exportsOf(entry);
  const eventDetails = checker.getDeclaredTypeOfSymbol(symbols.SatoEventDetails);
  const built: Record<string, typeof ReactiveElement> = await import(pathToFileURL(join(outDir, 'element.js')).href);
  const declarations = Object.entries(built).map(([name, element]) =>
    declaration(symbols[name], element, eventDetails),
  );
  const exports = declarations.flatMap(({ name, tagName }) => [
    { kind: 'js', name, declaration: { name, module: MODULE } },
    { kind: 'custom-element-definition', name: tagName, declaration: { name, module: MODULE } },
  ]);
  const modules = [{ kind: 'javascript-module', path: MODULE, declarations, exports }];
  writeFileSync(join(outDir, 'custom-elements.json'), JSON.stringify({ schemaVersion: '2.1.0', modules }, null, 2));
}
