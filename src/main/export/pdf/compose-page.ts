import { buffer } from 'node:stream/consumers'
import { setImmediate as breathe } from 'node:timers/promises'
import { createDeflate } from 'node:zlib'
import { markOffset, mediaBoxOf } from '../../../shared/compose/page-boxes'
import type { Press } from '../../../shared/document/schema/press'
import type { Drawing } from '../../../shared/drawing/drawing'
import { growBox, type Box } from '../../../shared/geo/geometry'
import { PAGE_LIMITS } from '../../../shared/geo/page'
import { ContentStream } from './content-stream'
import { paintGroup, type Resources } from './paint-group'
import type { Page } from './pdf-objects'
import { paintMarks } from './printers-marks'

/** On a map's coordinates, zlib's usual level of 6 takes nearly three times as long to save a twentieth. */
const COMPRESSION_LEVEL = 4
/** Bytes. When it has made this many, the compressor waits for this thread to take them. */
const COMPRESSED_CHUNK = 1 << 20

export interface ComposedPage extends Page {
  /** Turns a box on the sheet into a PDF rectangle. */
  rectangleOf(box: Box): number[]
}

interface PageOptions {
  press: Press
  resources: Resources
  /** The resource name of each group's layer. */
  layers?: string[]
  signal?: AbortSignal
}

/** One drawing on its page, with its boxes and its marks. */
export async function composePage(drawing: Drawing, options: PageOptions): Promise<ComposedPage> {
  const { press, resources, layers, signal } = options
  const [width, height] = drawing.page
  const { size, trimOrigin } = mediaBoxOf({ width, height }, press)
  // Readers refuse a page of more than 14,400 units, which the largest sheet passes by its marks.
  const userUnit = Math.ceil(Math.max(...size) / PAGE_LIMITS.max)
  const [left, top] = trimOrigin
  const rectangleOf = ([x0, y0, x1, y1]: Box): number[] =>
    [left + x0, size[1] - top - y1, left + x1, size[1] - top - y0].map((edge) => edge / userUnit)
  const trim: Box = [0, 0, width, height]

  const { transparencies } = resources.colours
  const content = new ContentStream()
  // Each group is compressed on another thread while the next is painted.
  const compressor = createDeflate({ level: COMPRESSION_LEVEL, chunkSize: COMPRESSED_CHUNK })
  const compressed = buffer(compressor)
  // From the top left of the trimmed page, y downward.
  const matrix = [1, 0, 0, -1, left, size[1] - top].map((entry) => entry / userUnit)
  content.numbers(matrix, 6).operator('cm q')
  // A name dragged to the edge must not run out among the marks.
  const { bleed } = press
  if (press.marks) content.numbers([-bleed, -bleed, width + 2 * bleed, height + 2 * bleed], 3).operator('re W n')
  for (const [index, group] of drawing.groups.entries()) {
    if (layers) content.operator(`/OC /${layers[index]} BDC`)
    paintGroup(content, resources, group, growBox(trim, bleed))
    if (layers) content.operator('EMC')
    compressor.write(content.take())
    await breathe(undefined, { signal })
  }
  content.operator('Q')
  if (press.marks) paintMarks(content, resources.colours, drawing.page, markOffset(press))
  compressor.end(content.take())

  return {
    size: size.map((side) => side / userUnit),
    userUnit,
    content: await compressed,
    entries: {
      TrimBox: rectangleOf(trim),
      BleedBox: rectangleOf(growBox(trim, bleed)),
      ...(resources.colours.transparencies > transparencies && { Group: resources.colours.pageGroup() }),
    },
    rectangleOf,
  }
}
