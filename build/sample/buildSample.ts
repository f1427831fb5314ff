import { writeFileSync } from 'node:fs';
import { resourcePath } from '../../src-main/runtime/packagePaths.js';
import { sampleFiles } from './sampleFiles.js';

for (const [name, text] of Object.entries(sampleFiles())) {
  writeFileSync(resourcePath('sample', name), text);
  console.log(`Wrote resources/sample/${name}`);
}
