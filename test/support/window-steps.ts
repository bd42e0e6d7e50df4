import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Locator, Page } from '@playwright/test'
import type { SheetLabel } from '../../src/shared/protocol/sheet-updates'
import type { Project } from '../../src/shared/document/schema/project'
import { expect, type RunningApp } from './electron-app'
import { writePlaces, type TestPlace } from './write-shapefile'

export const SWISS_TOWNS: TestPlace[] = [
  ['Zürich', 8.54, 47.38, 421_000],
  ['Genève', 6.14, 46.2, 203_000],
  ['Basel', 7.59, 47.56, 173_000],
  ['Bern', 7.45, 46.95, 134_000],
  ['Lugano', 8.95, 46.0, 62_000],
  ['Chur', 9.53, 46.85, 37_000],
]

export function writeTowns(folder: string, name = 'towns'): string {
  return writePlaces(join(folder, `${name}.shp`), SWISS_TOWNS)
}

/** So many places in so little room that they cannot all be named. */
export function writeCrowd(folder: string, count: number): string {
  const places = Array.from({ length: count }, (_, index): TestPlace => {
    const [x, y] = [(index * 0.754877666) % 1, (index * 0.569840291) % 1]
    return [`Little Snoring ${index}`, 7 + x * 2, 46 + y, index]
  })
  return writePlaces(join(folder, 'crowd.shp'), places)
}

export function labelCounts(window: Page): Locator {
  return window.getByRole('group', { name: 'Label counts' })
}

/** Waits until the counts read so and no work is in progress. */
export async function expectCounts(window: Page, counts: string | RegExp): Promise<void> {
  await expect(labelCounts(window)).toHaveText(counts)
  await expect(window.getByRole('progressbar')).toHaveCount(0)
}

/** Picks from a drop-down list by its name. */
export async function choose(within: Page | Locator, list: string, option: string | RegExp): Promise<void> {
  const button = within.getByRole('button', { name: new RegExp(`(^| )${list}$`) })
  await button.and(button.page().locator('[aria-haspopup=listbox]')).click()
  await button.page().locator('.popover').getByRole('option', { name: option, exact: true }).click()
  await expect(button.page().locator('.popover').getByRole('listbox')).toHaveCount(0)
}

/** Drops files as the system would: the events are trusted, and the files have their paths. */
export async function dropFiles(window: Page, ...files: string[]): Promise<void> {
  const session = await window.context().newCDPSession(window)
  const data = { items: [], files, dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data })
  }
  await session.detach()
}

/** Types into a text or number field by its name, and presses Enter. */
export async function enter(window: Page, field: string, text: string): Promise<void> {
  const named = { name: field, exact: true }
  const input = window.getByRole('textbox', named).or(window.getByRole('spinbutton', named))
  await input.fill(text)
  await input.press('Enter')
}

/** Ticks or clears a checkbox, or picks a radio button: the input itself is hidden inside its label. */
export async function toggle(window: Page, role: 'checkbox' | 'radio', name: string): Promise<void> {
  await window
    .locator('label')
    .filter({ has: window.getByRole(role, { name, exact: true }) })
    .click()
}

export async function press(within: Page | Locator, button: string): Promise<void> {
  await within.getByRole('button', { name: button, exact: true }).click()
}

/** Picks from a list that has a search box. */
export async function search(window: Page, list: string, query: string, option: RegExp): Promise<void> {
  await window.getByRole('button', { name: new RegExp(` ${list}$`) }).click()
  await window.getByRole('dialog').getByRole('searchbox').fill(query)
  await window.locator('[aria-busy=false]').getByRole('option', { name: option }).first().click()
  await expect(window.getByRole('dialog')).toHaveCount(0)
}

export function titleOf({ app }: RunningApp): Promise<string> {
  return app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle())
}

/** Saves the project to `path` until what `read` takes from the file is as expected. */
export function expectSaved(running: RunningApp, path: string, read: (project: Project) => unknown) {
  return expect.poll(async () => {
    await running.answerSaveDialog(path)
    await running.clickMenu('save')
    try {
      return read(JSON.parse(readFileSync(path, 'utf8')))
    } catch (error) {
      return error
    }
  })
}

/** The words of every label that is printed, in alphabetical order. */
export function expectNames(window: Page) {
  return expect.poll(async () => {
    const labels = await window.evaluate<SheetLabel[]>('sheetProbe.labels()')
    return labels.flatMap(({ status, text }) => (status === 'placed' || status === 'pinned' ? [text] : [])).sort()
  })
}

/** As the button in its title bar does. */
export async function closeWindow({ app }: RunningApp): Promise<void> {
  await app.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()))
}
