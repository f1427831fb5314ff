import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../src-main/runtime/packagePaths.js';
import { withCliReference } from './cliReference.js';

const page = join(packageRoot, 'docs', 'cli.md');
writeFileSync(page, withCliReference(readFileSync(page, 'utf8')));
