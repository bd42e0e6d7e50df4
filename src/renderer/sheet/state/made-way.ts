import { byImportance, type SheetLabel } from '../../../shared/protocol/sheet-updates'
import { listed } from '../../../shared/text/phrases'
import { isPrinted } from './sheet-store'

type Labels = ReadonlyMap<string, SheetLabel>

/** The most important are named, and the rest counted. */
const MOST_NAMED = 2

/** What an edit of the labels `keys` did to the others, in a line; null when it left them alone. */
export function describeNeighbours(before: Labels, after: Labels, keys: ReadonlySet<string>): string | null {
  const [moved, leftOut, gained]: SheetLabel[][] = [[], [], []]
  for (const now of after.values()) {
    const { key } = now
    const was = before.get(key)
    if (!was || was === now || keys.has(key)) continue
    if (isPrinted(was) !== isPrinted(now)) (isPrinted(now) ? gained : leftOut).push(now)
    else if (isPrinted(now) && String(was.box) !== String(now.box)) moved.push(now)
  }
  const say = (labels: SheetLabel[], what: string): string[] => {
    const names = labels.sort(byImportance).map(({ text }) => text)
    return names.length === 0 ? [] : [`${what}: ${listed(names, MOST_NAMED)}`]
  }
  return [...say(leftOut, 'Left out'), ...say(moved, 'Moved'), ...say(gained, 'Now placed')].join(' · ') || null
}
