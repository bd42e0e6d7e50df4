import { resolve } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { sourceKey } from '../../shared/compose/source-data'
import { sourceOf } from '../../shared/document/layers'
import { isFontFile, isProjectPath } from '../../shared/document/paths'
import { parseBbox } from '../../shared/geo/choose-sheet'
import { POINTS_PER_MM } from '../../shared/geo/geometry'
import { parseScale } from '../../shared/geo/scale'
import type { ComposedSheet } from '../../shared/pipeline/compose-sheet'
import { withPlacedInset } from '../../shared/pipeline/place-inset'
import { startProject, withPreset, type SheetChoices, type Styled } from '../../shared/presets/apply-preset'
import { choosePreset, parseCentre } from '../../shared/presets/choose-view'
import type { Preset } from '../../shared/presets/preset'
import { UserError } from '../../shared/user-error'
import { loadTypesetter } from '../fonts/load-typesetter'
import { SAMPLE_SHEET, sampleSources, withSampleFurniture } from '../import/sample'
import { createLocalSolver } from '../solver/local-solver'
import { requireAllData } from '../workspace/answers/export-sheet'
import { automaticPresets, readPreset } from '../workspace/files/preset-file'
import { readProject } from '../workspace/files/project-file'
import { dataOfLayers, LAYING_OUT, readData, readNewLayers, type Reading } from '../workspace/files/read-data'
import { readForSheet } from '../workspace/files/read-extracts'
import { followFrames } from '../workspace/placing/follow-frames'
import { placeLabels } from '../workspace/placing/place-labels'
import { Workspace } from '../workspace/state/workspace'
import { checkOutputs, writeOutputs } from './outputs'
import type { ApplyFlags, DataFlags, OutputFlags, PresetFlag } from './sheet-flags'
import { progressShower } from './terminal'

const DATA_FLAGS = Object.entries({
  sample: '--sample',
  background: '--background',
  field: '--field',
  priority: '--priority',
  crs: '--crs',
  bbox: '--bbox',
  centre: '--centre',
  scale: '--scale',
  page: '--page',
  portrait: '--portrait',
  margin: '--margin',
  font: '--font',
  fontSize: '--font-size',
  encoding: '--encoding',
  sourceCrs: '--source-crs',
} satisfies Record<keyof DataFlags, string>) as [keyof DataFlags, string][]

export async function label(
  files: string[],
  flags: DataFlags & PresetFlag & OutputFlags & { inset?: string[] },
  applyFlags: ApplyFlags,
): Promise<void> {
  if (files.length === 0 && !flags.sample) {
    throw new UserError('There is nothing to label; name a data file, or try --sample.')
  }
  const projectFile = files.find(isProjectPath)
  if (projectFile) {
    const extra = files.find((file) => file !== projectFile) ?? DATA_FLAGS.find(([name]) => name in flags)?.[1]
    if (extra) throw new UserError(`${projectFile} is a project with its own layers and sheet; leave out ${extra}.`)
  }
  const insets = flags.inset?.map(parseBbox) ?? []
  const preset = flags.preset === undefined ? undefined : await readPreset(flags.preset)
  await makeSheet(flags, async (workspace) => {
    const notes = await loading(workspace, (reading) =>
      projectFile
        ? startFromProject(workspace, reading, projectFile, applyFlags, preset)
        : startFromData(workspace, reading, files, flags, applyFlags, preset),
    )
    for (const bbox of insets) workspace.amend(withPlacedInset(workspace.requireSheet(), { bbox }).project)
    // An inset may lie beyond the part of an extract that was read for the main frame.
    if (insets.length > 0) await followFrames(workspace)
    // Its threads start while the labels are planned.
    workspace.solver.warmUp()
    await Promise.all([placeLabels(workspace, { finishesLastStep: true }), prepareMeanwhile(workspace.requireSheet())])
    return notes
  })
}

/** Does what needs no placement while the engine's threads search, in steps between which they get their tasks. */
async function prepareMeanwhile(sheet: ComposedSheet): Promise<void> {
  const steps = sheet.drawAhead()
  do await setImmediate()
  while (!steps.next().done)
  void sheet.warnings
}

export async function exportProject(file: string, flags: OutputFlags, applyFlags: ApplyFlags): Promise<void> {
  await makeSheet(flags, (workspace) =>
    loading(workspace, (reading) => startFromProject(workspace, reading, file, applyFlags)),
  )
}

/** Ctrl+C ends the whole process, so reading needs no signal, and no thread. */
function loading(workspace: Workspace, work: (reading: Reading) => Promise<string[]>): Promise<string[]> {
  return workspace.tasks.run('loading', 'Opening', ({ progress, pause }) => work({ progress, pause }))
}

/** `fill` gives what a preset could not match. */
async function makeSheet(flags: OutputFlags, fill: (workspace: Workspace) => Promise<string[]>): Promise<void> {
  await checkOutputs(flags)
  const workspace = new Workspace({ solver: createLocalSolver(), typesetter: await loadTypesetter() })
  if (!flags.quiet) workspace.subscribe(progressShower(workspace.tasks))
  const notes = await fill(workspace).finally(() => workspace.solver.dispose())
  await writeOutputs(workspace, flags, notes)
}

async function startFromProject(
  workspace: Workspace,
  reading: Reading,
  file: string,
  applyFlags: ApplyFlags,
  preset?: Preset,
): Promise<string[]> {
  const saved = await readProject(file)
  const data = await readData(saved, reading)
  reading?.progress(null, LAYING_OUT)
  const { project, notes }: Styled = preset
    ? withPreset(saved, (layer) => data.get(sourceKey(sourceOf(saved, layer)))!.dataset, preset)
    : { project: saved, notes: [] }
  workspace.start(await applyFlags(project), data, resolve(file))
  await followFrames(workspace)
  requireAllData(workspace)
  return notes
}

async function startFromData(
  workspace: Workspace,
  reading: Reading,
  files: string[],
  flags: DataFlags,
  applyFlags: ApplyFlags,
  preset?: Preset,
): Promise<string[]> {
  const asked = choicesOf(flags)
  if (asked.font && !workspace.typesetter.has(asked.font)) {
    throw new UserError(`The font ${flags.font} was not found; give an installed family or a .ttf or .otf file.`)
  }
  const overrides = { encoding: flags.encoding, crs: flags.sourceCrs }
  const sourcesOf = (paths: string[]) => paths.map((path) => ({ path: resolve(path), ...overrides }))
  const sources = [...(flags.sample ? sampleSources() : []), ...sourcesOf(files)]
  const { layers: lettered, choices } = await readForSheet(sources, asked, preset, reading)
  const backgrounds = await readNewLayers(sourcesOf(flags.background ?? []), reading)
  reading?.progress(null, LAYING_OUT)
  const layers = [...backgrounds.map((layer) => ({ ...layer, background: true })), ...lettered]
  const { project, notes } = startProject(layers, preset ?? choosePreset(automaticPresets(), layers, choices), choices)
  workspace.start(await applyFlags(flags.sample ? withSampleFurniture(project) : project), dataOfLayers(layers), null)
  await followFrames(workspace)
  return notes
}

function choicesOf({
  sample,
  field,
  priority,
  crs,
  bbox,
  centre,
  scale,
  page,
  portrait,
  margin,
  font,
  fontSize,
  furniture,
  language,
}: DataFlags & { furniture?: string[]; language?: string }): SheetChoices {
  const usual: SheetChoices = sample ? SAMPLE_SHEET : {}
  return {
    field,
    priority,
    crs: crs ?? usual.crs,
    bbox: bbox !== undefined ? parseBbox(bbox) : centre === undefined ? usual.bbox : undefined,
    centre: centre === undefined ? undefined : parseCentre(centre),
    scale: scale === undefined ? undefined : parseScale(scale),
    page: page ?? usual.page,
    portrait: portrait ?? usual.portrait,
    margin: margin === undefined ? undefined : margin * POINTS_PER_MM,
    font: font !== undefined && isFontFile(font) ? resolve(font) : font,
    fontSize,
    language,
    ...(furniture && !furniture.includes('legend') && { foot: () => 0 }),
  }
}
