import type { Handlers } from '../../api/contract.js';
import { toErrorData } from '../../api/FragError.js';
import type { DoctorCheck } from '../../api/models.js';
import type { Services } from '../Services.js';

const area = 'Storage';

function problem(name: string, detail: string): DoctorCheck {
  return { area, name, status: 'problem', detail, advice: null };
}

async function graphChecks({ library, graphs }: Services, name: string): Promise<DoctorCheck[]> {
  const title = `Graph "${name}"`;
  try {
    const { history, labels, models } = graphs.userDataOf(await library.get(name));
    await Promise.all([history.log.catchUp(), labels.log.catchUp(), models.versions()]);
    return [history.log, labels.log]
      .filter((log) => log.unreadableLines > 0)
      .map((log) => ({
        area,
        name: title,
        status: 'note',
        detail: `Lines of ${log.path} that cannot be read, and are passed over: ${log.unreadableLines}.`,
        advice: 'A write that was cut short leaves one, and was never confirmed. If there are many, check the disk.',
      }));
  } catch (error) {
    return [problem(title, toErrorData(error).message)];
  }
}

async function storedDataChecks(services: Services): Promise<DoctorCheck[]> {
  const settings = await services.settings.read();
  const checks = settings.problem ? [problem('Settings', settings.problem)] : [];
  const graphs = await services.library.list().catch(() => []);
  for (const { name } of graphs) checks.push(...(await graphChecks(services, name)));
  return checks;
}

/** Adds what is wrong with the user's graphs and files to the model manager's checks. */
export function doctorHandlers(services: Services): Handlers<'doctor'> {
  return {
    async doctor(input, context) {
      const { checks } = await services.models.handlers.doctor(input, context);
      const after = checks.findLastIndex((check) => check.area === area) + 1;
      return { checks: checks.toSpliced(after, 0, ...(await storedDataChecks(services))) };
    },
  };
}
