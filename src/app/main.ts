import './styles/index.css';
import './shell/app-shell.ts';
import { installation } from './offline/installation.ts';
import { isKiosk } from './shell/routes.ts';

void installation.start(isKiosk());
