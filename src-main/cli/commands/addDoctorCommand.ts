import type { Command } from 'commander';
import type { DoctorCheck } from '../../api/models.js';
import { counted, oneLine } from '../output/format.js';
import type { Style } from '../output/Style.js';
import type { Session } from '../Session.js';

function doctorView({ checks }: { checks: DoctorCheck[] }, style: Style): string[] {
  const marks = { ok: style.good('✓'), note: style.warning('!'), problem: style.bad('✗') };
  const areas = [...new Set(checks.map(({ area }) => area))].flatMap((area) => [
    style.strong(area),
    ...checks
      .filter((check) => check.area === area)
      .flatMap(({ status, name, detail, advice }) => [
        oneLine(`  ${marks[status]} ${name}: ${detail}`),
        ...(advice ? [`    ${style.accent(advice)}`] : []),
      ]),
    '',
  ]);
  const problems = checks.filter(({ status }) => status === 'problem').length;
  return [...areas, problems > 0 ? style.bad(`Found ${counted(problems, 'problem')}.`) : 'No problems were found.'];
}

export function addDoctorCommand(program: Command, session: Session): void {
  program
    .command('doctor')
    .description('Check devices, libraries, models and storage')
    .action(async () => session.show(await session.call('doctor', {}), doctorView));
}
