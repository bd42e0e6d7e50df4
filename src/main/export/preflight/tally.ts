import type { Group, Item } from '../../../shared/drawing/drawing'
import type { Finding, FindingKind, FindingPlace } from '../../../shared/protocol/finding'
import { boundsOf, type Box, growBox } from '../../../shared/geo/geometry'
import type { LetteredLabel } from '../../../shared/labelling/placement/lettered-label'
import { grouped } from '../../../shared/text/phrases'
import type { ExportJob } from '../export-job'
import { pointOnRun } from '../text-lines'

/** More than anyone would visit one by one. */
const MOST_PLACES = 200
const NAMES_IN_A_SENTENCE = 3

/** An item of the drawing, and where it is. */
export interface Printed<Kind extends Item = Item> {
  item: Kind
  group: Group
}

export function printedItems({ drawing }: ExportJob): Printed[] {
  return drawing.groups.flatMap((group) => group.items.map((item) => ({ item, group })))
}

export function placeOfLabel({ text, box, key }: LetteredLabel): FindingPlace {
  return { name: oneLine(text), box, labelKey: key }
}

export function placeOfItem({ item, group }: Printed): FindingPlace {
  const name = item.kind === 'text' ? oneLine(item.text) : group.name
  return { name, box: boxOf(item), ...(group.role === 'labels' && { labelKey: item.owner }) }
}

/** No finding when there is nothing at fault. `sentence` is given a list such as "Bern, Thun, Sion and 4 more". */
export function findingOf<Fault>(
  kind: FindingKind,
  faults: Fault[],
  placeOf: (fault: Fault) => FindingPlace,
  sentence: (names: string) => string,
): Finding[] {
  if (faults.length === 0) return []
  const places = faults.slice(0, MOST_PLACES).map(placeOf)
  const named = [...new Set(places.map(({ name }) => name))].slice(0, NAMES_IN_A_SENTENCE)
  const others = places.filter(({ name }) => !named.includes(name)).length
  const list = others > 0 ? [...named, `${grouped(others + faults.length - places.length)} more`] : named
  const names = list.length > 1 ? `${list.slice(0, -1).join(', ')} and ${list.at(-1)}` : list[0]
  return [{ kind, message: sentence(names), places, count: faults.length }]
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ')
}

function boxOf(item: Item): Box {
  if (item.kind === 'symbol') return growBox([item.x, item.y, item.x, item.y], item.radius)
  // The first line of a batch: all of it would span the sheet.
  if (item.kind === 'path') return boundsOf(item.coordinates, 0, 2 * item.partStarts[1]) ?? [0, 0, 0, 0]
  const ends = item.runs.flatMap((run) => [run.offsets[0], run.offsets.at(-2)!].flatMap((at) => pointOnRun(run, at)))
  return growBox(boundsOf(ends) ?? [0, 0, 0, 0], item.size)
}
