import { expect, test } from 'vitest'
import { progressShower } from '../../../src/main/cli/terminal'
import { Tasks } from '../../../src/main/workspace/tasks'

async function shownBy(isTTY: boolean, elapsed: number): Promise<string[]> {
  const written: string[] = []
  const tasks: Tasks = new Tasks(() => show())
  const show = progressShower(tasks, { isTTY, write: (text) => written.push(text) }, () => elapsed)
  await tasks.run('loading', 'Opening', async ({ pause }) => {
    await pause(0.5, 'Reading towns.csv')
    await pause(null, 'Laying out the sheet')
  })
  return written.map((text) => text.replace('\r\x1b[K', ''))
}

test('a terminal is shown each stage, and is left clean', async () => {
  expect(await shownBy(true, 0)).toEqual(['Opening', 'Reading towns.csv 50%', 'Laying out the sheet', ''])
})

test('a log is told the stages only of a long run', async () => {
  expect(await shownBy(false, 1000)).toEqual([])
  expect(await shownBy(false, 60_000)).toEqual(['Opening...\n', 'Reading towns.csv...\n', 'Laying out the sheet...\n'])
})

test('a pause hears a request to cancel', async () => {
  const tasks = new Tasks(() => {})
  const work = tasks.run('placing', 'Placing', ({ pause }) => pause(0))
  tasks.cancel()
  await expect(work).rejects.toMatchObject({ name: 'AbortError' })
})
