import { buildApp } from './buildApp.js';

await buildApp({ force: !process.argv.includes('--if-stale') });
