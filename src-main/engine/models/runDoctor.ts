import { existsSync } from 'node:fs';
import { mkdtemp, rm, statfs } from 'node:fs/promises';
import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';
import { toErrorData } from '../../api/FragError.js';
import type { DoctorCheck, ModelInfo } from '../../api/models.js';
import { callOnce } from '../../inference/callOnce.js';
import { deviceNames, type DeviceSurvey } from '../../inference/devices.js';
import { llamaEntry } from '../../inference/llama/GgufGenerator.js';
import type { LlamaMethods } from '../../inference/llama/llamaProcess.entry.js';
import type { OnnxMethods } from '../../inference/onnx/onnxProcess.entry.js';
import { onnxEntry } from '../../inference/onnx/OnnxProcess.js';
import { surveyOnnxDevices } from '../../inference/onnx/surveyOnnxDevices.js';
import { makeFolder } from '../../runtime/makeFolder.js';
import { withStorageErrors } from '../../runtime/storageError.js';
import { loadKuzu } from '../../store/kuzu/loadKuzu.js';
import { profilePaths, restrictsSandboxes } from './appArmor.js';
import { availableMemory } from './modelMemory.js';

interface Patient {
  home: string;
  signal: AbortSignal;
  /** The models, after a trial run of the chosen ones. */
  models(): Promise<ModelInfo[]>;
}

const littleSpaceBytes = 1e9;

function size(bytes: number): string {
  return bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

function check(
  area: string,
  name: string,
  status: DoctorCheck['status'],
  detail: string,
  advice: string | null = null,
): DoctorCheck {
  return { area, name, status, detail, advice };
}

/** A check that throws has found a problem. */
async function attempt(
  area: string,
  name: string,
  advice: string,
  run: () => Promise<DoctorCheck[]>,
): Promise<DoctorCheck[]> {
  try {
    return await run();
  } catch (error) {
    return [check(area, name, 'problem', toErrorData(error).message, advice)];
  }
}

function systemChecks(): DoctorCheck[] {
  const memory = `${size(availableMemory())} of ${size(totalmem())} available`;
  return [
    check('System', 'Node.js', 'ok', `${process.version} on ${process.platform} ${process.arch}`),
    check('System', 'Machine', 'ok', `${availableParallelism()} cores, ${memory}`),
  ];
}

function sandboxChecks(): DoctorCheck[] {
  if (!restrictsSandboxes() || Object.values(profilePaths).some(existsSync)) return [];
  const detail =
    "AppArmor forbids the desktop window's sandbox. The AppImage then runs without it, and other copies do not open.";
  const advice =
    'Install the deb, which has a profile. In a checkout, `npm start` shows how to add one. `frag serve` needs none.';
  return [check('System', 'Sandbox', 'note', detail, advice)];
}

async function storageChecks(home: string): Promise<DoctorCheck[]> {
  await withStorageErrors(`write to ${home}`, async () => {
    await makeFolder(home);
    await rm(await mkdtemp(join(home, '.doctor-')), { recursive: true });
  });
  const { bavail, bsize } = await statfs(home);
  const detail = `${home}, ${size(bavail * bsize)} free`;
  if (bavail * bsize >= littleSpaceBytes) return [check('Storage', 'Data folder', 'ok', detail)];
  return [check('Storage', 'Data folder', 'note', detail, 'Free some space before a large import or a download.')];
}

async function kuzuChecks(): Promise<DoctorCheck[]> {
  return [check('Libraries', 'Kùzu', 'ok', `version ${loadKuzu().VERSION}`)];
}

function deviceCheck(name: string, { gpus, reason }: DeviceSurvey, test: string, advice: string): DoctorCheck {
  if (gpus.length === 0) return check('Devices', name, 'note', `CPU. ${reason}`, advice);
  return check(
    'Devices',
    name,
    'ok',
    `${gpus.map((gpu) => deviceNames[gpu]).join(', then ')}, if it ${test}; else CPU`,
  );
}

async function onnxChecks(signal: AbortSignal): Promise<DoctorCheck[]> {
  const version = await callOnce<OnnxMethods, string>(onnxEntry, 'Loading ONNX Runtime', (child) =>
    child.call('version', undefined, { signal }),
  );
  const advice =
    'The CPU is enough for small encoders. With an NVIDIA GPU, run `frag models cuda`, which says what CUDA it needs (13, for this release).';
  return [
    check('Libraries', 'ONNX Runtime', 'ok', `version ${version}`),
    deviceCheck('For ONNX models', surveyOnnxDevices(), 'beats the CPU in a timed trial', advice),
  ];
}

async function llamaChecks(signal: AbortSignal): Promise<DoctorCheck[]> {
  const survey = await callOnce<LlamaMethods, DeviceSurvey & { release: string }>(
    llamaEntry,
    'Loading llama.cpp',
    (child) => child.call('survey', undefined, { signal }),
  );
  const advice =
    "If this machine has a GPU, install its maker's driver. Otherwise prefer a small model, or a model server.";
  return [
    check('Libraries', 'llama.cpp', 'ok', `release ${survey.release}`),
    deviceCheck('For GGUF models', survey, 'passes a trial run', advice),
  ];
}

function modelCheck({
  name,
  kind,
  location,
  chosenFor,
  memory,
  device,
  fallbackReason,
  problem,
}: ModelInfo): DoctorCheck {
  const role = chosenFor.length > 0 ? `${kind}, the ${chosenFor.join(' and ')}` : `${kind}, not in use`;
  if (problem)
    return check(
      'Models',
      name,
      'problem',
      problem,
      'Mend it, or choose another. Until then the graph answers without it.',
    );
  if (memory && !memory.fits) {
    const detail = `${role}; needs about ${size(memory.neededBytes)} of memory, and ${size(memory.availableBytes)} is available`;
    return check(
      'Models',
      name,
      chosenFor.length > 0 ? 'problem' : 'note',
      detail,
      'Close other programs, or choose a smaller model.',
    );
  }
  if (kind !== 'server') {
    return check('Models', name, 'ok', device ? `${role}; ran on ${device}. ${fallbackReason ?? ''}`.trim() : role);
  }
  const { protocol, hostname } = new URL(location);
  const exposed = protocol === 'http:' && !/^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname);
  const advice = exposed
    ? 'Questions and the key cross the network unencrypted. Use https if the server has it.'
    : null;
  return check('Models', name, exposed ? 'note' : 'ok', `${role}; at ${location}, not contacted`, advice);
}

async function modelChecks(models: Patient['models']): Promise<DoctorCheck[]> {
  const checks = (await models()).map(modelCheck);
  return checks.length > 0
    ? checks
    : [check('Models', 'Built-in', 'ok', 'No model was added; the built-in ones answer.')];
}

/** Checks everything that can be checked without the network. */
export async function runDoctor({ home, signal, models }: Patient): Promise<DoctorCheck[]> {
  const withoutIt = 'Questions are answered without it; only models of its format need it.';
  const groups = await Promise.all([
    systemChecks(),
    sandboxChecks(),
    attempt('Storage', 'Data folder', 'Set FRAG_HOME to a folder that you can write.', () => storageChecks(home)),
    attempt('Libraries', 'Kùzu', 'Until then nothing can be imported.', kuzuChecks),
    attempt('Libraries', 'ONNX Runtime', withoutIt, () => onnxChecks(signal)),
    attempt('Libraries', 'llama.cpp', withoutIt, () => llamaChecks(signal)),
    attempt('Models', 'List of models', 'Until then the graph answers without models.', () => modelChecks(models)),
  ]);
  signal.throwIfAborted();
  const areas = ['System', 'Storage', 'Libraries', 'Devices', 'Models'];
  return groups.flat().sort((a, b) => areas.indexOf(a.area) - areas.indexOf(b.area));
}
