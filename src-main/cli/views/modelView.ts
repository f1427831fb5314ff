import { type CatalogueEntry, type ModelInfo, modelRole, type Recommendation } from '../../api/models.js';
import { absent, bytes, oneLine, quoted } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { section, table } from '../output/table.js';

function warnings({ name, problem, fallbackReason, memory }: ModelInfo, style: Style): string[] {
  const tooLarge =
    memory?.fits === false &&
    `it needs ${bytes(memory.neededBytes)} of memory; ${bytes(memory.availableBytes)} is free`;
  return [problem, fallbackReason, tooLarge].flatMap((text) =>
    text ? style.warning(`${oneLine(name)}: ${text}`) : [],
  );
}

export function modelListView(models: ModelInfo[], style: Style): string[] {
  const roles = modelRole.options.map((role) => {
    const chosen = models.find(({ chosenFor }) => chosenFor.includes(role));
    const fallback = role === 'generator' ? 'none: answers are read from the graph' : 'built in';
    return [role, chosen ? style.accent(chosen.name) : style.dim(fallback), chosen?.device ?? ''];
  });
  const rows = models.map((model) => [
    model.name,
    model.kind,
    model.kind === 'server' ? absent : bytes(model.bytes),
    model.possibleRoles.join(', '),
    style.dim(model.location),
  ]);
  const headings = ['Name', 'Kind', 'Size', 'Can be', 'Location'];
  const notes = models.flatMap((model) => warnings(model, style));
  return [
    style.strong('In use'),
    ...table(style, roles),
    ...(rows.length > 0
      ? section(style, 'Models', table(style, rows, { headings, numeric: [2] }))
      : [
          '',
          style.dim(
            'Run `frag models setup` for models that fit this machine, or add your own with `frag models add <path>`.',
          ),
        ]),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}

export function addedModelView(model: ModelInfo, style: Style): string[] {
  const unused = model.possibleRoles.filter((role) => !model.chosenFor.includes(role));
  return [
    `${style.good('✓')} Added ${style.strong(oneLine(model.name))} (${model.kind}).`,
    ...warnings(model, style),
    ...unused.map((role) => style.dim(`  To use it: frag models use ${role} ${quoted(model.name)}`)),
  ];
}

function entryView(entry: CatalogueEntry, style: Style, title: string): string[] {
  const { name, licence, description, installed, downloadBytes, memoryBytes, fitsOn } = entry;
  const state = installed ? 'installed' : downloadBytes === 0 && 'comes with the app';
  const fit = fitsOn
    ? style.dim(fitsOn === 'gpu' ? 'it fits the GPU' : 'it fits')
    : style.warning('too much for this machine');
  return [
    `${style.strong(name)}  ${style.dim([title, bytes(entry.bytes), licence].join(' · '))}${state ? style.good(`  ${state}`) : ''}`,
    `  ${description}`,
    `  ${style.dim(`Needs about ${bytes(memoryBytes)} of memory:`)} ${fit}`,
  ];
}

export function catalogueView(entries: CatalogueEntry[], style: Style): string[] {
  return [
    ...entries.flatMap((entry) => entryView(entry, style, entry.kind)),
    '',
    style.dim('To fetch one: frag models download <name>. To have them chosen for you: frag models setup'),
  ];
}

export function recommendationView({ hardware, models, notes }: Recommendation, style: Style): string[] {
  const { gpu, memoryBytes } = hardware;
  const card = gpu ? `${gpu.name}${gpu.sharesMemory ? '' : ` with ${bytes(gpu.memoryBytes)}`}` : 'no GPU in use';
  return [
    `This machine has ${bytes(memoryBytes)} of memory, and ${card}.`,
    '',
    ...models.flatMap((model) => [...entryView(model, style, model.role), '']),
    ...notes,
    ...(models.length === 0 ? ['There is nothing to set up.'] : []),
  ];
}
