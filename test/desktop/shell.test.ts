import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { type CallMessage, channels } from '../../src-main/api/host.js';
import { isProcessAlive } from '../../src-main/runtime/isProcessAlive.js';
import { fragCommand, suiteFolder } from '../cli/fragCommand.js';
import { firstJourney, writeJourneyGraph } from '../e2e/firstJourney.js';
import { launchBrowser } from '../e2e/launchBrowser.js';
import { describeWith, needs } from '../support/requirements.js';
import { filmRows, type Row, toTsv } from '../support/testEngine.js';
import { launchOnStandIn, startOnStandIn } from './launchOnStandIn.js';
import { preventable } from './standInElectron.js';

const call = (page: Page, name: string, input: object) =>
  page.evaluate<CallMessage>(`new Promise((resolve) =>
    frag.start('${name}', ${JSON.stringify(input)}, (message) => message.type !== 'event' && resolve(message)))`);

const enginePids = () =>
  execFileSync('ps', ['-A', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, parent, ...args]) => Number(parent) === process.pid && args.join().includes('engineProcess'))
    .map(([pid]) => Number(pid));

describeWith([needs.build, needs.browser], 'the built shell, on a stand-in for Electron', () => {
  const folder = suiteFolder();
  const frag = fragCommand(folder);
  const { home } = frag;
  const filmFile = join(folder, frag.write('films.tsv', toTsv(filmRows)));
  let browser: Browser;

  beforeAll(async () => {
    [browser] = await Promise.all([launchBrowser(), frag.json('import', filmFile, '--graph', 'R&D films')]);
  });
  afterAll(() => browser.close());

  test('runs the first journey', { timeout: 300_000 }, async () => {
    const { page, electron, pageErrors } = await launchOnStandIn(browser, { home: join(folder, 'first') });
    await firstJourney(page, {
      file: writeJourneyGraph(folder),
      async chooseFile(click, file) {
        electron.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [file] });
        await click();
      },
    });
    expect(pageErrors).toEqual([]);
  });

  test("follows Electron's security checklist", async () => {
    const { window, page, state, defaultSession, electron, log } = await launchOnStandIn(browser, { home });
    const { webContents, options } = window;
    expect(options.webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    expect(await page.evaluate('Object.keys(frag).sort().join()')).toBe(
      'graphOpened,onCommand,pathOfFile,pickPaths,saveExport,saveFile,start',
    );

    const reply = (url: string) => state.serve!({ url });
    expect((await reply('frag://app/')).headers.get('content-security-policy')).toContain("script-src 'self';");
    for (const url of ['frag://app/..%2Fmain%2Findex.js', 'frag://other/']) expect((await reply(url)).status).toBe(404);

    const leave = preventable({ url: 'file:///page.html' });
    webContents.emit('will-navigate', leave);
    expect(leave.defaultPrevented).toBe(true);
    expect(webContents.setWindowOpenHandler.mock.lastCall![0]()).toEqual({ action: 'deny' });
    const allowed = defaultSession.setPermissionCheckHandler.mock.lastCall![0];
    const permissions = ['media', 'geolocation', 'clipboard-read', 'clipboard-sanitized-write'];
    expect(permissions.filter((name) => allowed(null, name))).toEqual(['clipboard-sanitized-write']);

    const ourFrame = { parent: null, url: 'frag://app/' };
    const strangers = [
      { sender: {}, senderFrame: ourFrame },
      { sender: webContents, senderFrame: null },
      { sender: webContents, senderFrame: { ...ourFrame, parent: ourFrame } },
      { sender: webContents, senderFrame: { ...ourFrame, url: 'frag://app.other/' } },
    ];
    const pick = (source: object) => state.handlers.get(channels.pickPaths)!(source, { title: 'Pick', kind: 'file' });
    for (const source of strangers) expect(await pick(source)).toMatchObject({ type: 'error' });
    expect(electron.dialog.showOpenDialog).not.toHaveBeenCalled();
    expect(log()).toContain('Refused a message');
    expect(await pick({ sender: webContents, senderFrame: ourFrame })).toEqual({ type: 'result', result: [] });
  });

  test('saves files and exports where the user says', async () => {
    const { page, electron } = await launchOnStandIn(browser, { home });
    const saveAs = (name: string) =>
      electron.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, name) });
    const exportOf = (graph: string) =>
      page.evaluate(`frag.saveExport('../a.tsv', 'graphs.export', { graph: '${graph}', format: 'tsv' })`);

    expect(await exportOf('R&D films')).toBe(false);
    expect(electron.dialog.showSaveDialog.mock.lastCall).toMatchObject([
      {},
      { defaultPath: expect.stringMatching(/(^|[\\/])\.\._a\.tsv$/) },
    ]);
    saveAs('saved.tsv');
    expect(await exportOf('R&D films')).toBe(true);
    saveAs('saved.tsv');
    await expect(exportOf('nowhere')).rejects.toThrow(/nowhere/);
    expect(readFileSync(join(folder, 'saved.tsv'), 'utf8')).toContain('Jaws\tdirected_by\tSteven Spielberg');
    saveAs('saved.png');
    await page.evaluate(`frag.saveFile('a.png', new Uint8Array([0, 255]))`);
    expect([...readFileSync(join(folder, 'saved.png'))]).toEqual([0, 255]);
  });

  test('starts each file dialog in the folder that was used last', async () => {
    const { page, electron } = await launchOnStandIn(browser, { home });
    const { showOpenDialog, showSaveDialog } = electron.dialog;
    const pick = () => page.evaluate(`frag.pickPaths({ title: 'Import', kind: 'files' })`);
    showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [join(home, 'a.ttl')] });
    await pick();
    await page.evaluate(`frag.saveFile('a.png', new Uint8Array())`);
    await pick();
    expect(showSaveDialog.mock.lastCall).toMatchObject([{}, { defaultPath: join(home, 'a.png') }]);
    expect(showOpenDialog.mock.lastCall).toMatchObject([{}, { defaultPath: home }]);
    await expect.poll(() => readFileSync(join(home, 'desktop', 'window.json'), 'utf8')).toContain('lastFolder');
  });

  test('opens files from the command line, from macOS and from a second instance', async () => {
    const [early, late] = ['early.tsv', 'late.tsv'].map((name) => join(folder, frag.write(name, toTsv(filmRows))));
    const first = await launchOnStandIn(browser, { home, args: ['--some-switch', filmFile] });
    const dialog = first.page.getByRole('dialog');
    await dialog.getByText('films.tsv').first().waitFor();
    first.electron.app.emit('second-instance', {}, [], folder, { paths: [late] });
    await dialog.getByText('late.tsv').first().waitFor();
    expect(first.window.focus).toHaveBeenCalled();
    await first.quit();

    const beforeReady = ({ app }: typeof first.electron) => void app.emit('open-file', preventable(), early);
    const second = await launchOnStandIn(browser, { home, beforeReady });
    await second.page.getByRole('dialog').getByText('early.tsv').first().waitFor();
  });

  test('a second instance hands its files over and leaves', async () => {
    const app = await startOnStandIn(browser, { home, args: [filmFile], isFirstInstance: false });
    await app.exited;
    expect(app.electron.app.requestSingleInstanceLock).toHaveBeenCalledWith({ paths: [filmFile] });
    expect([app.windows, enginePids()]).toEqual([[], []]);
  });

  test('remembers the window, the theme and recent graphs', async () => {
    const first = await launchOnStandIn(browser, { home });
    await first.page.evaluate(`frag.graphOpened('deleted since'), frag.graphOpened('R&D films')`);
    await call(first.page, 'settings.update', { changes: { theme: 'dark' } });
    const bounds = (first.window.bounds = { x: 40, y: 50, width: 1000, height: 700 });
    await first.quit();

    const { window, page, electron, submenu, clickMenu } = await launchOnStandIn(browser, { home });
    expect(window.options).toMatchObject(bounds);
    expect(electron.nativeTheme.themeSource).toBe('dark');
    const recent = () => submenu('&File', 'Recent Graphs').map(({ label }) => label);
    await vi.waitFor(() => expect(recent()).not.toContain('deleted since'), 20_000);
    clickMenu('&File', 'Recent Graphs', 'R&&D films');
    await page.getByRole('button', { name: 'Switch graph: R&D films' }).waitFor();
    clickMenu('&View', 'Models');
    await page.getByRole('heading', { name: 'Models', level: 1 }).waitFor();
  });

  test("leaves a newer version's window state alone", async () => {
    const file = join(folder, 'newer', 'desktop', 'window.json');
    mkdirSync(join(file, '..'), { recursive: true });
    writeFileSync(file, '{"format": 99}');
    await (await launchOnStandIn(browser, { home: join(folder, 'newer') })).quit();
    expect(readFileSync(file, 'utf8')).toBe('{"format": 99}');
  });

  test('restarts a killed engine, and ends it on quitting', async () => {
    const { page, log, quit } = await launchOnStandIn(browser, { home });
    const [killed] = enginePids();
    process.kill(killed!, 'SIGKILL');
    await vi.waitFor(() => expect(log()).toContain('The engine stopped: it was killed'), 20_000);
    const answer = await call(page, 'ask', { graph: 'R&D films', question: 'Who directed Jaws?' });
    expect(answer).toMatchObject({ result: { answers: [{ name: 'Steven Spielberg' }] } });

    const [restarted] = enginePids();
    expect(await quit()).toBe(0);
    expect([isProcessAlive(restarted!), log().endsWith('Closed\n')]).toEqual([false, true]);
    expect(log()).not.toContain('Jaws');
  });

  test('runs the engine on the Node that FRAG_NODE names, and says so when it is missing', async () => {
    const missing = join(folder, 'no-node');
    const { page } = await launchOnStandIn(browser, { home, env: { FRAG_NODE: missing } });
    await page.getByText(`Node could not be started as "${missing}"`).first().waitFor();
  });

  test('asks before closing stops an import, which then leaves no graph', async () => {
    const rows = Array.from({ length: 500_000 }, (_, i): Row => [`node ${i}`, 'next', `node ${i + 1}`]);
    const input = { graph: 'huge', paths: [join(folder, frag.write('huge.tsv', toTsv(rows)))] };
    const { page, window, electron, exited, quit } = await launchOnStandIn(browser, { home });
    await page.evaluate(`new Promise((resolve) => frag.start('import.run', ${JSON.stringify(input)}, resolve))`);
    electron.dialog.showMessageBoxSync.mockReturnValueOnce(0);
    window.close();
    expect(window.isDestroyed()).toBe(false);
    await Promise.all([quit(), exited]);
    expect(await frag.text('graphs')).not.toContain('huge');
  });
});
