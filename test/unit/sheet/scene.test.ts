import { beforeEach, expect, it } from 'vitest'
import { boxesMeet } from '../../../src/renderer/sheet/paint/boxes'
import { PALETTE } from '../../../src/renderer/sheet/paint/palette'
import { Scene } from '../../../src/renderer/sheet/tiles/scene'
import { SheetSender } from '../../../src/shared/protocol/sheet-updates'
import type { Drawing } from '../../../src/shared/drawing/drawing'
import type { Box } from '../../../src/shared/geo/geometry'
import { drawingOf, label, squareLetters, text } from './drawings'

const [a, b] = [text('a', 100, 100), text('b', 500, 500)]
const labels = [label('a', [100, 95, 111, 100]), label('b', [500, 495, 511, 500])]
let scene: Scene
let sender: SheetSender

const show = (drawing: Drawing) =>
  sender
    .updates(drawing, labels)
    .map((update) => scene.update(update))
    .at(-1)!

const touched = (boxes: Box[] | 'everything') =>
  boxes === 'everything'
    ? boxes
    : labels.filter(({ box }) => boxes.some((each) => boxesMeet(each, box))).map(({ key }) => key)

beforeEach(() => {
  scene = new Scene()
  sender = new SheetSender(squareLetters)
  show(drawingOf([a, b]))
})

it('repaints where a label was and where it is, and nowhere else', () => {
  const boxes = show(drawingOf([text('a', 300, 300), b])) as Box[]
  expect(touched(boxes)).toEqual(['a'])
  expect(boxes.some((box) => boxesMeet(box, [300, 295, 311, 300]))).toBe(true)
})

it('repaints everything when the same items change places in the stack', () => {
  expect(show(drawingOf([b, a]))).toBe('everything')
})

it('repaints a label that has come into conflict, in red', () => {
  expect(touched(scene.emphasise({ lifted: [], conflicts: ['b'] }))).toEqual(['b'])
  expect([a, b].map(scene.tintOf)).toEqual([null, PALETTE.conflict])
})

it('leaves out a lifted label until it is put back', () => {
  const owners = () => scene.itemsIn(scene.drawing!.groups[0], [0, 0, 1000, 700], 1).map(({ owner }) => owner)
  expect(touched(scene.emphasise({ lifted: ['a'], conflicts: [] }))).toEqual(['a'])
  expect(owners()).toEqual(['b'])
  expect(touched(scene.emphasise({ lifted: [], conflicts: [] }))).toEqual(['a'])
  expect(owners()).toEqual(['a', 'b'])
})
