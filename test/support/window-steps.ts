import { join } from 'node:path'
import type { Locator, Page } from '@playwright/test'
import { expect } from './electron-app'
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
  await button.page().getByRole('option', { name: option, exact: true }).click()
  await expect(button.page().getByRole('listbox')).toHaveCount(0)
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
