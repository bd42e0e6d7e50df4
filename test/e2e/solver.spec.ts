import { expect, test } from '../support/electron-app'
import { expectCounts, labelCounts, writeCrowd } from '../support/window-steps'

test('a solver that dies is reported, loses nothing, and is replaced', async ({ launch, folder }) => {
  test.skip(process.platform === 'win32', 'Windows cannot freeze a process')
  const { window, app } = await launch({ files: [writeCrowd(folder, 300)] })
  await expectCounts(window, /labels: [1-9][\d,]* placed/)
  const before = await labelCounts(window).innerText()
  const solverId = () =>
    app.evaluate(({ app }) => app.getAppMetrics().find(({ name }) => name === 'Shallot solver')?.pid)
  const first = await solverId()

  // Frozen, it cannot finish the run before it is killed.
  process.kill(first!, 'SIGSTOP')
  await window.getByRole('button', { name: 'Place labels' }).click()
  await expect(window.getByRole('progressbar', { name: /Placing/ })).toBeAttached()
  process.kill(first!, 'SIGKILL')
  await expect(window.getByRole('alert')).toContainText('The process that places labels stopped unexpectedly')
  await expectCounts(window, before)

  await window.getByRole('button', { name: 'Dismiss' }).click()
  await window.getByRole('button', { name: 'Place labels' }).click()
  await expect.poll(async () => (await solverId()) ?? first).not.toBe(first)
  await expectCounts(window, before)
  await expect(window.getByRole('alert')).toHaveCount(0)
})
