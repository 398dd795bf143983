import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const ENTRIES = ['index', 'element', 'virtual'];

/** The members that the library itself declares, not those inherited from the browser or Lit. */
function ownMembers(type, lib) {
  const isOurs = (declaration) => declaration.getSourceFile().fileName.startsWith(lib);
  return type.getProperties().filter(({ name, declarations }) => !name.startsWith('#') && declarations?.some(isOurs));
}

function literalsOf(type) {
  return (type.isUnion() ? type.types : [type])
    .filter((part) => part.isLiteral())
    .map(({ value }) => JSON.stringify(value));
}

/** One line for each way of using a member: reading it, each count of arguments, and each value that it names. */
function usesOfMember(checker, owner, member) {
  const type = checker.getTypeOfSymbol(member);
  const calls = type.getCallSignatures().flatMap(({ parameters }) => {
    const isRequired = ({ valueDeclaration }) => !checker.isOptionalParameter(valueDeclaration);
    const counts = Array.from({ length: parameters.length + 1 }, (_, count) => count);
    return counts.slice(parameters.filter(isRequired).length).map((count) => `(${count} arguments)`);
  });
  const values = literalsOf(type).map((value) => ` = ${value}`);
  return [...(calls.length > 0 ? calls : ['']), ...values].map((use) => `${owner}.${member.name}${use}`);
}

function typeSurface(lib) {
  const paths = ENTRIES.map((entry) => join(lib, `${entry}.d.ts`));
  const program = ts.createProgram(paths, {
    strict: true,
    types: [],
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();
  return ENTRIES.flatMap((entry, index) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(paths[index]))).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (!(symbol.flags & ts.SymbolFlags.Type)) return [];
      const name = `${entry}: ${exported.name}`;
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      const members = ownMembers(type, lib).flatMap((member) => usesOfMember(checker, name, member));
      return [name, ...members, ...literalsOf(type).map((value) => `${name} = ${value}`)];
    }),
  );
}

function namesInChain(object) {
  const isBuiltIn = [Object.prototype, EventTarget.prototype, Error.prototype].includes(object);
  return isBuiltIn ? [] : [...Object.getOwnPropertyNames(object), ...namesInChain(Object.getPrototypeOf(object))];
}

async function runTimeSurface(lib) {
  const modules = await Promise.all(ENTRIES.map((entry) => import(pathToFileURL(join(lib, `${entry}.js`)).href)));
  const [{ PosPrinter }, { SatoPrinter, SatoPreview }, { VirtualPrinter }] = modules;
  const exported = ENTRIES.flatMap((entry, index) =>
    Object.entries(modules[index]).map(([name, value]) => {
      return `${entry}.js: ${name} is ${typeof value === 'function' ? 'a function' : value}`;
    }),
  );
  const members = Object.entries({ PosPrinter, VirtualPrinter }).flatMap(([name, Class]) =>
    namesInChain(new Class()).map((member) => `new ${name}().${member}`),
  );
  const attributes = Object.entries({ SatoPrinter, SatoPreview }).flatMap(([name, { observedAttributes }]) =>
    observedAttributes.map((attribute) => `${name} observes ${attribute}`),
  );
  return [...exported, ...members, ...attributes];
}

function manifestSurface(lib) {
  const { modules } = JSON.parse(readFileSync(join(lib, 'custom-elements.json'), 'utf8'));
  return modules
    .flatMap(({ declarations }) => declarations)
    .flatMap((element) =>
      ['attributes', 'events', 'cssParts', 'cssProperties'].flatMap((list) =>
        (element[list] ?? []).map(({ name }) => `<${element.tagName}> ${list}: ${name}`),
      ),
    );
}

/** All that a program can rely on in the library built at `root`/dist/lib, a line for each thing. */
export async function surfaceOf(root, lib) {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const paths = Object.keys(exports).map((path) => `package exports ${path}`);
  return [...new Set([...paths, ...typeSurface(lib), ...(await runTimeSurface(lib)), ...manifestSurface(lib)])].sort();
}
