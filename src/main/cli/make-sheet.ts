import { resolve } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { isFontFile, isProjectPath } from '../../shared/document/paths'
import { parseBbox } from '../../shared/geo/choose-sheet'
import { POINTS_PER_MM } from '../../shared/geo/geometry'
import type { ComposedSheet } from '../../shared/pipeline/compose-sheet'
import { newProject, type SheetChoices } from '../../shared/presets/add-layers'
import { UserError } from '../../shared/user-error'
import { loadTypesetter } from '../fonts/load-typesetter'
import { SAMPLE_SHEET, sampleSources, withSampleFurniture } from '../import/sample'
import { createLocalSolver } from '../solver/local-solver'
import { requireAllData } from '../workspace/answers/export-sheet'
import { readProject } from '../workspace/files/project-file'
import { dataOfLayers, readData, readNewLayers } from '../workspace/files/read-data'
import { placeLabels } from '../workspace/placing/place-labels'
import { Workspace } from '../workspace/state/workspace'
import { checkOutputs, writeOutputs } from './outputs'
import type { ApplyFlags, DataFlags, OutputFlags } from './sheet-commands'
import { showProgress } from './terminal'

const DATA_FLAGS = Object.entries({
  sample: '--sample',
  background: '--background',
  field: '--field',
  priority: '--priority',
  crs: '--crs',
  bbox: '--bbox',
  page: '--page',
  portrait: '--portrait',
  margin: '--margin',
  font: '--font',
  fontSize: '--font-size',
  encoding: '--encoding',
  sourceCrs: '--source-crs',
} satisfies Record<keyof DataFlags, string>) as [keyof DataFlags, string][]

export async function label(files: string[], flags: DataFlags & OutputFlags, applyFlags: ApplyFlags): Promise<void> {
  if (files.length === 0 && !flags.sample) {
    throw new UserError('There is nothing to label; name a data file, or try --sample.')
  }
  const projectFile = files.find(isProjectPath)
  if (projectFile) {
    const extra = files.find((file) => file !== projectFile) ?? DATA_FLAGS.find(([name]) => name in flags)?.[1]
    if (extra) throw new UserError(`${projectFile} is a project with its own layers and sheet; leave out ${extra}.`)
  }
  await makeSheet(flags, async (workspace) => {
    if (projectFile) await startFromProject(workspace, projectFile, applyFlags)
    else await startFromData(workspace, files, flags, applyFlags)
    // Its threads start while the labels are planned.
    workspace.solver.warmUp()
    await Promise.all([placeLabels(workspace, { finishesLastStep: true }), prepareMeanwhile(workspace.requireSheet())])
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
  await makeSheet(flags, (workspace) => startFromProject(workspace, file, applyFlags))
}

async function makeSheet(flags: OutputFlags, fill: (workspace: Workspace) => Promise<void>): Promise<void> {
  await checkOutputs(flags)
  const workspace = new Workspace({ solver: createLocalSolver(), typesetter: await loadTypesetter() })
  if (!flags.quiet) workspace.subscribe(() => showProgress(workspace.tasks))
  try {
    await fill(workspace)
  } finally {
    workspace.solver.dispose()
  }
  await writeOutputs(workspace, flags)
}

async function startFromProject(workspace: Workspace, file: string, applyFlags: ApplyFlags): Promise<void> {
  const project = await applyFlags(await readProject(file))
  workspace.start(project, await readData(project), resolve(file))
  requireAllData(workspace)
}

async function startFromData(workspace: Workspace, files: string[], flags: DataFlags, applyFlags: ApplyFlags) {
  const choices = choicesOf(flags)
  if (choices.font && !workspace.typesetter.has(choices.font)) {
    throw new UserError(`The font ${flags.font} was not found; give an installed family or a .ttf or .otf file.`)
  }
  const overrides = { encoding: flags.encoding, crs: flags.sourceCrs }
  const sourcesOf = (paths: string[]) => paths.map((path) => ({ path: resolve(path), ...overrides }))
  const lettered = await readNewLayers([...(flags.sample ? sampleSources() : []), ...sourcesOf(files)])
  const backgrounds = await readNewLayers(sourcesOf(flags.background ?? []))
  const layers = [...backgrounds.map((layer) => ({ ...layer, background: true })), ...lettered]
  const project = newProject(layers, choices)
  workspace.start(await applyFlags(flags.sample ? withSampleFurniture(project) : project), dataOfLayers(layers), null)
}

function choicesOf({
  sample,
  field,
  priority,
  crs,
  bbox,
  page,
  portrait,
  margin,
  font,
  fontSize,
}: DataFlags): SheetChoices {
  const preset: SheetChoices = sample ? SAMPLE_SHEET : {}
  return {
    field,
    priority,
    crs: crs ?? preset.crs,
    bbox: bbox === undefined ? preset.bbox : parseBbox(bbox),
    page: page ?? preset.page,
    portrait: portrait ?? preset.portrait,
    margin: margin === undefined ? undefined : margin * POINTS_PER_MM,
    font: font !== undefined && isFontFile(font) ? resolve(font) : font,
    fontSize,
  }
}
