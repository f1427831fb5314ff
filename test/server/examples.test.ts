import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { builtCli, firstMatch, fragCommand, suiteFolder } from '../cli/fragCommand.js';
import { describeWith, needs, onPath, requirement } from '../support/requirements.js';

const run = promisify(execFile);
const curl = requirement(onPath('curl'), 'curl is not installed');

function examples(page: string, language: string) {
  const blocks = readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'));
  return [...blocks].map(([, code]) => code!);
}

describeWith([needs.build, curl], "the docs' examples", () => {
  const folder = suiteFolder();
  const frag = fragCommand(folder);

  test('of the HTTP API work as written', async () => {
    const server = frag.start(['serve', '--json']);
    onTestFinished(async () => void (server.kill() && (await once(server, 'exit'))));
    const { url, token } = JSON.parse((await firstMatch(server.stdout!, /.*\n/))[0]);
    const script = examples('docs/http-api.md', 'sh').filter((code) => code.includes('curl'));
    const env = { ...process.env, URL: url, TOKEN: token, no_proxy: '*' };
    const { stdout } = await run('sh', ['-ec', script.join('\n')], { cwd: folder, env });
    expect(stdout).toMatch(/"name":"Lima"[^]*"type":"result".*"triples":1,[^]*^<.*Ridley.* \.$/m);
  });

  test('of MCP work as written', async () => {
    symlinkSync(builtCli, join(folder, 'frag'));
    const env = { ...process.env, FRAG_HOME: frag.home, PATH: folder + delimiter + process.env.PATH };
    const { stdout } = await run(process.execPath, ['--input-type=module', '-e', ...examples('docs/mcp.md', 'js')], {
      env,
    });
    expect(stdout).toBe('[1] Peru —capital→ Lima\n');
  });
});
