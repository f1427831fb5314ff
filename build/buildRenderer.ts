import { resolve } from 'node:path';
import { build, mergeConfig } from 'vite';
import { rendererConfig } from './rendererConfig.js';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npm run build:renderer -- <folder>');
process.env.NODE_ENV = 'production';
await build(mergeConfig(rendererConfig(), { configFile: false, logLevel: 'warn', build: { outDir: resolve(folder) } }));
