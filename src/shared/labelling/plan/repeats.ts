import { areaOf, byImportance, type Label } from '../label'

/** An area this many times smaller than another with its name is taken for an outlying part of it, however far away. */
const OUTLIER_RATIO = 30

/** Of the points or areas with one name that lie within `gap` of each other, only the most important is lettered. */
export function markRepeats(labels: Label[], gap: number): void {
  if (gap === 0) return
  const firsts = new Map<string, Label>()
  const namesakes = new Map<Label, Label[]>()
  for (const label of labels) {
    if (label.text === '') continue
    const first = firsts.get(label.text)
    if (!first) firsts.set(label.text, label)
    else if (!namesakes.get(first)?.push(label)) namesakes.set(first, [first, label])
  }
  for (const group of namesakes.values()) {
    const ordered = group
      .map((label) => ({ label, area: areaOf(label) }))
      .sort((a, b) => b.area - a.area || byImportance(a.label, b.label) || (a.label.key < b.label.key ? -1 : 1))
    const kept: Label[] = []
    for (const { label, area } of ordered) {
      const isNear = ({ anchor: [x, y] }: Label): boolean =>
        (x - label.anchor[0]) ** 2 + (y - label.anchor[1]) ** 2 < gap * gap
      if (area * OUTLIER_RATIO < ordered[0].area || kept.some(isNear)) label.omitted = 'repeat'
      else kept.push(label)
    }
  }
}
