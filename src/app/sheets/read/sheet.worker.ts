import { serve } from '../../../runtime/worker-protocol.ts';
import { parseSheet } from './parse-sheet.ts';

serve({ parseSheet });
