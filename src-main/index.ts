import { startApp } from './desktop/startApp.js';

// Not awaited: Electron does not become ready until its entry module has finished.
void startApp();
