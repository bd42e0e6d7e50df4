import type { Box } from '../geo/geometry'
import type { LetteredLabel } from '../labelling/placement/lettered-label'

/** A label as the window knows it. What it prints is in the drawing, owned by its key. */
export type SheetLabel = Omit<LetteredLabel, 'printed'>

/** A third of the size of their JSON, and several times as quick to read. */
export interface PackedLabels {
  /** JSON of `Words`. */
  words: string
  /** For each label: its traits' index, feature, weight, anchor, radius, offset, box, count of boxes, and those. */
  numbers: Float64Array
}

/** What few labels differ in, and is therefore written once. */
type Traits = Omit<SheetLabel, 'key' | 'text' | 'feature' | 'weight' | 'anchor' | 'radius' | 'offset' | 'box' | 'boxes'>

interface Words {
  keys: string[]
  texts: string[]
  traits: string[]
}

/** In place of the count, for a label whose room is just its box. */
const OWN_BOX = -1

export function packLabels(labels: readonly LetteredLabel[]): PackedLabels {
  const traitIndexes = new Map<string, number>()
  const numbers: number[] = []
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Named to keep them out of the traits.
  for (const { key, text, printed, feature, weight, anchor, radius, offset, box, boxes, ...rest } of labels) {
    const traits = JSON.stringify(rest satisfies Traits)
    if (!traitIndexes.has(traits)) traitIndexes.set(traits, traitIndexes.size)
    numbers.push(traitIndexes.get(traits)!, feature, weight, ...anchor, radius, offset, ...box)
    if (boxes.length === 1 && boxes[0].every((edge, side) => edge === box[side])) numbers.push(OWN_BOX)
    else numbers.push(boxes.length, ...boxes.flat())
  }
  const words: Words = {
    keys: labels.map(({ key }) => key),
    texts: labels.map(({ text }) => text),
    traits: [...traitIndexes.keys()],
  }
  return { words: JSON.stringify(words), numbers: Float64Array.from(numbers) }
}

export function unpackLabels({ words, numbers }: PackedLabels): SheetLabel[] {
  const { keys, texts, traits: written } = JSON.parse(words) as Words
  const traits = written.map((text) => JSON.parse(text) as Traits)
  let at = 0
  const next = (): number => numbers[at++]
  const nextBox = (): Box => [next(), next(), next(), next()]
  return keys.map((key, index) => {
    const own = traits[next()]
    const label: SheetLabel = {
      key,
      text: texts[index],
      feature: next(),
      weight: next(),
      anchor: [next(), next()],
      radius: next(),
      offset: next(),
      box: nextBox(),
      boxes: [],
      ...own,
    }
    const count = next()
    label.boxes = count === OWN_BOX ? [label.box] : Array.from({ length: count }, nextBox)
    return label
  })
}
