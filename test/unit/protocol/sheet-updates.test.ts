import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  type SheetChange,
  SheetReceiver,
  SheetSender,
  type SheetUpdate,
} from '../../../src/shared/protocol/sheet-updates'
import type { Drawing, Item } from '../../../src/shared/drawing/drawing'
import { drawingOf, label, line, squareLetters, text } from '../sheet/drawings'

function deliver(receiver: SheetReceiver, updates: SheetUpdate[]): SheetChange {
  const changes = updates.map((update) => receiver.apply(structuredClone(update)))
  expect(changes.slice(0, -1).every((change) => change === null)).toBe(true)
  return changes.at(-1)!
}

describe('sending the sheet as differences', () => {
  it('rebuilds any sequence of sheets exactly', () => {
    const items: Item[] = Array.from({ length: 12 }, (_, i) => (i % 2 ? text(`k${i}`, i, i) : line([i, 0, 5, i, 9, 9])))
    const labels = Array.from({ length: 8 }, (_, i) => label(`k${i % 4}`, [i, i, i + 9, i + 4]))
    labels[1] = { ...labels[1], status: 'unplaced', reason: 'No room', weight: 0.1, boxes: [] }
    labels[2] = { ...labels[2], text: '東京 "A"', pieces: [3, 4], boxes: [labels[2].box, [0.1, 0.2, 0.3, 0.4]] }
    const sheet = fc.record({
      groups: fc.option(fc.array(fc.shuffledSubarray(items), { maxLength: 3 })),
      labels: fc.uniqueArray(fc.constantFrom(...labels), { selector: ({ key }) => key }),
      reload: fc.boolean(),
    })
    const property = fc.property(fc.array(sheet, { minLength: 1 }), (sheets) => {
      let sender = new SheetSender(squareLetters)
      const receiver = new SheetReceiver()
      let change: SheetChange
      for (const { groups, labels, reload } of sheets) {
        if (reload) sender = new SheetSender(squareLetters)
        const drawing: Drawing | null = groups && drawingOf(...groups)
        const updates = sender.updates(drawing, labels)
        if (updates.length > 0) change = deliver(receiver, updates)
        expect(change!.drawing).toEqual(drawing)
        expect(change!.labels).toEqual(new Map(labels.map((each) => [each.key, each])))
      }
    })
    fc.assert(property, { seed: 1 })
  })

  it('sends a large sheet in pieces, and then only what changed', () => {
    const items = Array.from({ length: 5000 }, (_, i) => text(`k${i}`, i, 0))
    const labels = items.map((_, i) => label(`k${i}`, [i, 0, i + 1, 1]))
    const [sender, receiver] = [new SheetSender(squareLetters), new SheetReceiver()]
    const whole = sender.updates(drawingOf(items), labels)
    for (const update of whole) expect(JSON.stringify(update).length).toBeLessThan(400_000)
    const before = deliver(receiver, whole)

    const drawing = drawingOf(items.with(7, text('k7', 70, 70)))
    const moved = labels.with(7, label('k7', [70, 70, 71, 71]))
    const updates = sender.updates(drawing, moved)
    expect(updates.map(({ kind }) => kind)).toEqual(['items', 'labels', 'commit'])
    const after = deliver(receiver, updates)
    expect([after.addedItems.length, after.droppedItems.length, after.changedLabels.length]).toEqual([1, 1, 1])
    expect(after.drawing!.groups[0].items[8]).toBe(before.drawing!.groups[0].items[8])
    expect(sender.updates(drawing, moved)).toEqual([])
  })
})
