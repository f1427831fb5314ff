import { buildApp } from '../buildApp.js';
import { fetchEncoder } from '../fetchEncoder.js';

await buildApp();
await fetchEncoder();
