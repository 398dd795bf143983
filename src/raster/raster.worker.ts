import { serve } from '../runtime/worker-protocol.ts';
import { service } from './service.ts';

serve(service);
