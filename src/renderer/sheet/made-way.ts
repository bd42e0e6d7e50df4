import type { SheetLabel } from '../../shared/drawing/diff'
import { isPrinted } from './sheet-store'

type Labels = ReadonlyMap<string, SheetLabel>

/** More than this many are counted rather than named. */
const MOST_NAMED = 2

/** What an edit of the labels `keys` did to the others, in a line; null when it left them alone. */
export function describeNeighbours(before: Labels, after: Labels, keys: ReadonlySet<string>): string | null {
  const [moved, leftOut, gained]: string[][] = [[], [], []]
  for (const [key, now] of after) {
    const was = before.get(key)
    if (!was || was === now || keys.has(key)) continue
    if (isPrinted(was) !== isPrinted(now)) (isPrinted(now) ? gained : leftOut).push(now.text)
    else if (isPrinted(now) && String(was.box) !== String(now.box)) moved.push(now.text)
  }
  const say = (names: string[], what: string): string[] =>
    names.length === 0 ? [] : [`${what}: ${names.length > MOST_NAMED ? `${names.length} labels` : names.join(', ')}`]
  return [...say(leftOut, 'Left out'), ...say(moved, 'Moved'), ...say(gained, 'Now placed')].join(' · ') || null
}
