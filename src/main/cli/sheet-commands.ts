import type { Command } from 'commander'
import type { BindPdf } from '../export/pdf/bind-pdf'
import { startBinder } from '../export/pdf/binder-thread'
import { numberBetween, type FlagGroup } from './flag-group'
import { furnitureFlags } from './furniture-flags'
import { letteringFlags } from './lettering-flags'
import { pressFlags } from './press-options'
import { searchFlags } from './search-flags'
import type { ApplyFlags, DataFlags, OutputFlags, PresetFlag } from './sheet-flags'

/** The flags of both `label` and `export`. */
const PRINTING: FlagGroup[] = [pressFlags]
/** The flags of `label` alone. */
const PLACING: FlagGroup[] = [letteringFlags, searchFlags]

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value]

export function addLabelCommand(program: Command): void {
  // The furniture comes last, since it letters the title that is set before it.
  const groups = [...PLACING, ...PRINTING, furnitureFlags]
  const command = withOutputs(program.command('label'))
    .description('place the labels of data files, or of a project again, and write the sheet')
    .argument('[file...]', 'data files, or one project')
    .option('--sample', 'use the sample map that comes with Shallot')
    .option('--background <file>', 'drawn beneath and not labelled; repeatable', repeatable)
    .option('--field <name>', 'the field that holds the names; detected when left out')
    .option(
      '--priority <name>',
      'the field to rank by: larger is higher, or smaller with -NAME; detected when left out',
    )
    .option('--crs <code>', "the map's coordinate system, such as EPSG:5070")
    .option('--bbox <w,s,e,n>', "the map's extent in longitude and latitude")
    .option('--centre <lon,lat>', 'the middle of the map')
    .option('--scale <n>', 'such as 25000, 1:25000 or 25k')
    .option('--preset <name|file>', 'atlas, street, road, plain or a saved look; chosen from the data when left out')
    .option('--inset <w,s,e,n>', 'a further frame that shows this extent; repeatable', repeatable)
    .option('--page <size>', 'such as A3 or 420x297mm')
    .option('--portrait', 'turn the page upright')
    .option('--margin <mm>', 'from the edge of the page to the frame; 0 for a borderless sheet', numberBetween(0, 1000))
    .option('--font <family|file>', 'the typeface of every label')
    .option('--font-size <pt>', 'the size of every label', numberBetween(1, 500))
    .option('--encoding <name>', 'read the names in this encoding, whatever the files declare')
    .option('--source-crs <code>', 'take the data to be in this coordinate system, whatever the files declare')
  withGroups(command, groups).action(async (files: string[], flags: DataFlags & PresetFlag & OutputFlags) => {
    const bind = binderFor(flags)
    const { label } = await import('./make-sheet')
    await label(files, { ...flags, bind }, applierOf(groups, flags))
  })
}

export function addExportCommand(program: Command): void {
  const command = withOutputs(program.command('export'))
    .description('write a project as it was saved, without placing again')
    .argument('<project>', 'a .shallot file')
  withGroups(command, PRINTING).action(async (file: string, flags: OutputFlags) => {
    const bind = binderFor(flags)
    const { exportProject } = await import('./make-sheet')
    await exportProject(file, { ...flags, bind }, applierOf(PRINTING, flags))
  })
}

/** Started before the command's own code is loaded, while the second core has nothing else to do. */
function binderFor({ output }: OutputFlags): BindPdf | undefined {
  return output.some((path) => /\.pdf$/i.test(path)) ? startBinder() : undefined
}

function withOutputs(command: Command): Command {
  return command
    .requiredOption('-o, --output <file>', 'what to write, by its extension; repeatable', repeatable)
    .option('--report <file.json>', "write each label's status, anchor and box")
    .option('-q, --quiet', 'print only warnings and failures')
}

function withGroups(command: Command, groups: FlagGroup[]): Command {
  for (const group of groups) for (const option of group.options()) command.addOption(option)
  return command
}

function applierOf(groups: FlagGroup[], flags: object): ApplyFlags {
  return async (project) => {
    for (const group of groups) project = await group.apply(project, flags as never)
    return project
  }
}
