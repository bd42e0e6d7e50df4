import { Command } from 'commander'
import { version } from '../../../package.json'
import { addInspectCommand } from './inspect'
import { addExportCommand, addLabelCommand } from './sheet-commands'
import { addSolveCommand } from './solve'
import { printable } from './terminal'

// Each command loads its own code when it runs, so that none waits for another's.
const program = new Command('shallot')
  .description('Letters print maps: data in, labels placed, PDF out.')
  .version(version)
  .configureOutput({ outputError: (message) => fail(withRemedy(message)) })

program
  .command('open')
  .description('start the desktop app')
  .argument('[file...]', 'data files, or one project')
  .action(async (files: string[]) => {
    const { startDesktopApp } = await import('./start-desktop-app')
    process.exitCode = await startDesktopApp(files)
  })
addLabelCommand(program)
addExportCommand(program)
addInspectCommand(program)
addSolveCommand(program)

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => (error.code === 'EPIPE' ? process.exit(0) : failOn(error)))

program.parseAsync().catch(failOn)

function failOn(error: Error): void {
  if (process.env.SHALLOT_DEBUG) console.error(error)
  if (error.name === 'UserError') return fail(error.message)
  fail(
    `Shallot met a fault of its own (${error.message}); run it again with SHALLOT_DEBUG=1 and report what it prints.`,
  )
}

function fail(sentence: string): void {
  process.stderr.write(`${printable(sentence)}\n`)
  process.exitCode = 1
}

/** Commander's complaint about the arguments, as one sentence. */
function withRemedy(complaint: string): string {
  const [cause, remedy = 'see "shallot --help"'] = complaint
    .replace(/^error: /, '')
    .replace(/\.?\s*$/, '')
    .split(/(?<= is invalid| arguments for '\w+')\. |\n\(|\)$/)
  const sentence = `${cause}; ${remedy[0].toLowerCase()}${remedy.slice(1)}`
  return `${sentence[0].toUpperCase()}${sentence.slice(1)}${sentence.endsWith('?') ? '' : '.'}`
}
