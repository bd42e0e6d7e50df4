import { stat } from 'node:fs/promises'
import { basename, extname } from 'node:path'
import { isProjectPath, PROJECT_EXTENSION } from '../../shared/document/paths'
import type { LabelCounts } from '../../shared/pipeline/counts'
import { formatReport, reportOf } from '../../shared/pipeline/report'
import { isPresetPath, PRESET_EXTENSION } from '../../shared/presets/preset'
import { counted, grouped } from '../../shared/text/phrases'
import { UserError } from '../../shared/user-error'
import { EXPORT_EXTENSIONS } from '../export/export-file'
import { exportSheet, refuseToOverwrite } from '../workspace/answers/export-sheet'
import { saveLook } from '../workspace/answers/preset-answers'
import { realPath, writeProject } from '../workspace/files/project-file'
import type { Workspace } from '../workspace/state/workspace'
import { checkWritable, writeAtomically } from '../write-atomically'
import { keepingEarlierProject } from './earlier-project'
import type { OutputFlags } from './sheet-flags'
import { printable } from './terminal'

/** Before any work, so that a slip in the last output neither wastes a long run nor leaves the others half replaced. */
export async function checkOutputs({ output, report }: OutputFlags): Promise<void> {
  const extensions: string[] = [...EXPORT_EXTENSIONS, PROJECT_EXTENSION, PRESET_EXTENSION]
  for (const path of output) {
    if (extensions.includes(extname(path).toLowerCase())) continue
    throw new UserError(`Cannot tell what to write to ${path}; end its name in one of ${extensions.join(', ')}.`)
  }
  if (report !== undefined && output.map(realPath).includes(realPath(report))) {
    throw new UserError(`${report} is named both as an output and as the report; give the report another name.`)
  }
  for (const path of report === undefined ? output : [...output, report]) await checkWritable(path)
}

export async function writeOutputs(
  workspace: Workspace,
  { output, report, quiet, bind }: OutputFlags,
  notes: string[] = [],
): Promise<void> {
  const sheet = workspace.requireSheet()
  for (const path of [...output.filter((path) => !isProjectPath(path)), report ?? []].flat()) {
    refuseToOverwrite(workspace, path)
  }
  const warnings = new Set([...notes, ...sheet.warnings])
  for (const path of output) {
    if (isProjectPath(path)) await writeProjectOutput(workspace, path)
    else if (isPresetPath(path)) await saveLook(workspace, path)
    else for (const warning of (await exportSheet(workspace, path, bind)).warnings) warnings.add(warning)
  }
  if (report !== undefined) {
    const write = () => writeAtomically(report, formatReport(reportOf(sheet, [...warnings])))
    await workspace.tasks.run('exporting', `Writing ${basename(report)}`, () => keepingEarlierProject(report, write))
  }
  for (const warning of warnings) process.stderr.write(`Warning: ${printable(warning)}\n`)
  if (!quiet) process.stderr.write(`${summaryOf(sheet.counts.all)} Wrote ${output.join(', ')}.\n`)
}

async function writeProjectOutput(workspace: Workspace, path: string): Promise<void> {
  const write = () =>
    workspace.tasks.run('exporting', `Writing ${basename(path)}`, () =>
      writeProject(path, workspace.requireSheet().project),
    )
  // The project that the command read hands all its edits on, unless the window has saved it again since.
  const isInput = workspace.path !== null && realPath(workspace.path) === realPath(path)
  const savedAt = (await stat(path).catch(() => null))?.mtimeMs ?? 0
  await (isInput && savedAt < performance.timeOrigin ? write() : keepingEarlierProject(path, write))
}

function summaryOf({ total, placed, pinned, hidden, unplaced, conflicts }: LabelCounts): string {
  const others = Object.entries({ pinned, hidden, unplaced, 'in conflict': conflicts })
    .filter(([, count]) => count > 0)
    .map(([status, count]) => `, ${grouped(count)} ${status}`)
  return `${counted(total, 'label')}: ${grouped(placed)} placed${others.join('')}.`
}
