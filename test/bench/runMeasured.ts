import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';

export interface Measured {
  output: string;
  seconds: number;
  /** Of the process and those that it started. */
  cpuSeconds: number;
  /** The sum of each process's own peak, which is at least their joint peak. */
  peakBytes: number;
}

const ticksPerSecond = 100;

function cpuOfEndedChildren(): number {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1)!.split(' ');
  return (Number(fields[13]) + Number(fields[14])) / ticksPerSecond;
}

function notePeaks(pid: number, peaks: Map<number, number>): void {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    if (kilobytes) peaks.set(pid, Number(kilobytes) * 1024);
    for (const thread of readdirSync(`/proc/${pid}/task`)) {
      const children = readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').match(/\d+/g) ?? [];
      for (const child of children) notePeaks(Number(child), peaks);
    }
  } catch {
    // It ended while being read.
  }
}

/** Runs a program to its end. Reads Linux's /proc, and needs to be the only run under way. */
export async function runMeasured(program: string, args: string[], input: unknown = null, env = {}): Promise<Measured> {
  const cpuBefore = cpuOfEndedChildren();
  const start = performance.now();
  const child = spawn(program, args, { env: { ...process.env, ...env } });
  const peaks = new Map<number, number>();
  const timer = setInterval(() => notePeaks(child.pid!, peaks), 100);
  child.stdin.on('error', () => {}).end(JSON.stringify(input));
  try {
    const [output, errors, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
    if (code !== 0) throw new Error(`${program} ${args[0]} failed: ${errors.slice(-2000)}`);
    const peakBytes = [...peaks.values()].reduce((sum, peak) => sum + peak, 0);
    return {
      output,
      seconds: (performance.now() - start) / 1000,
      cpuSeconds: cpuOfEndedChildren() - cpuBefore,
      peakBytes,
    };
  } finally {
    clearInterval(timer);
  }
}

/** For a program that reads a job as JSON and prints its result as JSON. */
export async function runJob<Result>(...run: Parameters<typeof runMeasured>): Promise<Measured & Result> {
  const measured = await runMeasured(...run);
  return { ...measured, ...(JSON.parse(measured.output) as Result) };
}
