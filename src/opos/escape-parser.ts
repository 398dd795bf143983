export { parseEscapes } from '../print/escapes/parser.ts';
