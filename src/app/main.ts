import './styles/index.css';
import './shell/app-shell.ts';
import { languageTag } from './language.ts';
import { installation } from './offline/installation.ts';
import { isKiosk } from './shell/routes.ts';

document.documentElement.lang = languageTag();
void installation.start(isKiosk());
