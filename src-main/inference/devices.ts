export type Device = 'cuda' | 'dml' | 'coreml' | 'metal' | 'vulkan' | 'cpu';

export const deviceNames: Record<Device, string> = {
  cuda: 'CUDA',
  dml: 'DirectML',
  coreml: 'CoreML',
  metal: 'Metal',
  vulkan: 'Vulkan',
  cpu: 'CPU',
};

/** The GPUs that a library could use here, best first. */
export interface DeviceSurvey<Gpu extends Device = Device> {
  gpus: Gpu[];
  /** Why there are none. */
  reason: string | null;
}

export interface LoadRequest {
  path: string;
  /** The devices that have failed already, or `all` for the CPU alone. */
  skip: Device[] | 'all';
  /** Default: the library's own choice. */
  threads?: number;
}

/** Sent before a device is touched, so that the parent knows what to blame if the process dies. The last one is in use. */
export interface LoadAttempt<Gpu extends Device = Device> {
  device: Gpu | 'cpu';
  /** Why it is not a GPU. */
  reason: string | null;
}

export async function nextDevice<Gpu extends Device>(
  { skip }: Pick<LoadRequest, 'skip'>,
  survey: () => DeviceSurvey<Gpu> | Promise<DeviceSurvey<Gpu>>,
): Promise<LoadAttempt<Gpu>> {
  if (skip === 'all') return { device: 'cpu', reason: null };
  const { gpus, reason } = await survey();
  return { device: gpus.find((gpu) => !skip.includes(gpu)) ?? 'cpu', reason };
}
