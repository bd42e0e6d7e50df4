import type { Command } from 'commander'
import { numberBetween } from './flag-group'
import { searchFlags, withSearchFlags, type SearchFlags } from './search-flags'
import { printable } from './terminal'

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('run the engine alone on a scene or a conflict graph')
    .argument('<problem>', 'a scene (.json) or a conflict graph (.dat), gzipped or not')
    .requiredOption('-o, --output <file>', 'the placement, as JSON')
    .option(
      '--threads <n>',
      'one for each core by default; the result is the same, unless --time is set',
      numberBetween(1, 256, { whole: true }),
    )
  for (const option of searchFlags.options()) command.addOption(option)
  command.action(async (path: string, flags: SearchFlags & { output: string; threads?: number }) => {
    const { createLocalSolver } = await import('../solver/local-solver')
    const solver = createLocalSolver({ threads: flags.threads })
    // Its threads start while the rest loads and the problem is read.
    solver.warmUp()
    const { searchSchema } = await import('../../shared/document/schema/search')
    const { solveFile } = await import('../solver/solve-file')
    const { keepingEarlierProject } = await import('./earlier-project')
    const search = withSearchFlags(searchSchema.parse({}), flags)
    const summary = await keepingEarlierProject(flags.output, () => solveFile(path, flags.output, search, solver))
    process.stderr.write(`${printable(summary)}\n`)
  })
}
