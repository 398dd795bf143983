import { serve } from '../../../../internal/runtime.ts';
import { parseSheet } from './parse-sheet.ts';

serve({ parseSheet });
