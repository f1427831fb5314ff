// Copies Fuseki and Blazegraph, with the libraries that they need, from Maven Central into .cache.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../../src-main/runtime/packagePaths.js';

const servers = {
  fuseki: ['org.apache.jena:jena-fuseki-main:5.6.0', 'org.apache.logging.log4j:log4j-core:2.25.2'],
  blazegraph: ['com.blazegraph:bigdata-core:2.1.4'],
};
const coordinates = ([group, artifact, version]: string[]) =>
  `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;

const cache = join(packageRoot, '.cache');
mkdirSync(cache, { recursive: true });
for (const [name, releases] of Object.entries(servers)) {
  const target = join(cache, name);
  if (existsSync(target)) continue;
  const folder = mkdtempSync(`${target}-`);
  try {
    const dependencies = releases.map((release) => `<dependency>${coordinates(release.split(':'))}</dependency>`);
    const project = `<modelVersion>4.0.0</modelVersion>${coordinates(['test', name, '1'])}<dependencies>${dependencies.join('')}</dependencies>`;
    writeFileSync(join(folder, 'pom.xml'), `<project>${project}</project>`);
    const options = { cwd: folder, stdio: 'inherit', shell: process.platform === 'win32' } as const;
    execFileSync('mvn', ['-q', '-B', 'dependency:copy-dependencies', '-DoutputDirectory=jars'], options);
    renameSync(join(folder, 'jars'), target);
    console.error(`Fetched ${target}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
