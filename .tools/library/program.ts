import ts from 'typescript';

const EMITTING = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(
  { ...config, exclude: ['src/app'] },
  ts.sys,
  process.cwd(),
);

/** TypeScript's view of the library's sources, for the declarations and the manifest. */
export const program = ts.createProgram(fileNames, { ...options, ...EMITTING });
