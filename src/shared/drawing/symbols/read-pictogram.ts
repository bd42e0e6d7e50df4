import namedColours from 'color-name'
import { SaxesParser } from 'saxes'
import svgPath from 'svgpath'
import { formatColour } from '../../colour/colour'
import type { Rgb } from '../../colour/process-inks'
import { CAPS, JOINS, pictogramSchema, type Pictogram } from '../../document/schema/symbol'
import { boundsOf } from '../../geo/boxes'
import { boundsOf as boundsOfPoints, growBox, type Box } from '../../geo/geometry'
import { UserError } from '../../user-error'

// Reads the shapes and the plain colours of an SVG file. It runs no script, expands no entity and opens no other file.

export interface ReadPictogram {
  pictogram: Pictogram
  /** What the file has and the pictogram lacks, such as "text" or "gradients". */
  leftOut: string[]
}

const MOST_CHARACTERS = 2_000_000
/** Counted with each copy that `use` makes, since copies of copies can make millions from a few lines. */
const MOST_ELEMENTS = 10_000
const MOST_DEPTH = 60
/** A ten-thousandth of the largest radius is a hundredth of a point. */
const DECIMALS = 4

const GROUPS = ['svg', 'g', 'a', 'switch']
const UNSHOWN: Record<string, string> = {
  text: 'text',
  flowRoot: 'text',
  image: 'images',
  foreignObject: 'embedded documents',
  script: 'scripts',
}
const EFFECTS: Record<string, string> = {
  'clip-path': 'clipping paths',
  mask: 'masks',
  filter: 'filters',
  marker: 'arrowheads',
  'marker-start': 'arrowheads',
  'marker-mid': 'arrowheads',
  'marker-end': 'arrowheads',
}
const INHERITED = /^(fill|stroke|color|visibility)/
const PIXELS_IN: Record<string, number> = {
  '': 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  mm: 96 / 25.4,
  cm: 96 / 2.54,
  in: 96,
  em: 16,
}

type Properties = Record<string, string | undefined>
type Path = Pictogram['paths'][number]

interface Element {
  name: string
  attributes: Properties
  children: Element[]
  text: string
}

/** What an element takes from those round it. */
interface Setting {
  style: Properties
  transform: string
  opacity: number
  depth: number
}

/** A path in the file's own units. A move or a line has one pair of x, y, and a curve has three. */
interface Shape extends Omit<Path, 'data'> {
  steps: { command: string; xy: number[] }[]
}

/** `name` is what messages call the file. */
export function readPictogram(svg: string, name = 'The SVG file'): ReadPictogram {
  const refuse = (cause: string): never => {
    throw new UserError(`${name} ${cause}.`)
  }
  if (svg.length > MOST_CHARACTERS) refuse('is too large for a pictogram; simplify it to under 2 MB')
  const root = parse(svg, refuse)
  const { shapes, leftOut } = new ShapeReader(root, refuse)
  if (shapes.length === 0) {
    const only = leftOut.size > 0 ? `, only ${[...leftOut].join(' and ')}` : ''
    refuse(`has no shapes that can be shown${only}; convert its artwork to paths`)
  }
  const pictogram = pictogramSchema.safeParse({ paths: fitted(withMarkerColour(shapes), viewBoxOf(root)) })
  if (!pictogram.success) return refuse('is too detailed for a pictogram; simplify it to at most 500 plain shapes')
  return { pictogram: pictogram.data, leftOut: [...leftOut] }
}

function parse(svg: string, refuse: (cause: string) => never): Element {
  const open: Element[] = [{ name: '', attributes: {}, children: [], text: '' }]
  const parser = new SaxesParser()
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MOST_DEPTH) refuse('has groups that are nested too deeply; ungroup them')
    const element: Element = { name: name.replace(/^svg:/, ''), attributes, children: [], text: '' }
    open.at(-1)!.children.push(element)
    open.push(element)
  })
  parser.on('closetag', () => void open.pop())
  for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => void (open.at(-1)!.text += text))
  parser.on('error', ({ message }) =>
    refuse(
      message.includes('undefined entity')
        ? 'uses XML entities, which Shallot does not expand; save it as plain SVG'
        : `is not well-formed SVG (${message.replace(/\.$/, '')}); save it again as plain SVG`,
    ),
  )
  parser.write(svg.replace(/^\uFEFF?\s*/, '')).close()
  const [root] = open[0].children
  return root.name === 'svg' ? root : refuse('is not SVG; choose an SVG file')
}

class ShapeReader {
  readonly shapes: Shape[] = []
  readonly leftOut = new Set<string>()
  private readonly byId = new Map<string, Element>()
  /** By selector: a tag, a class or an id. */
  private readonly rules = new Map<string, Properties>()
  private readonly view: Box
  private visited = 0

  constructor(
    root: Element,
    private readonly refuse: (cause: string) => never,
  ) {
    this.view = viewBoxOf(root) ?? [0, 0, 100, 100]
    this.index(root)
    this.visit(root, { style: {}, transform: '', opacity: 1, depth: 0 })
  }

  private index(element: Element): void {
    if (element.attributes.id) this.byId.set(`#${element.attributes.id}`, element)
    if (element.name === 'style')
      for (const rule of element.text.replace(/\/\*[^]*?(\*\/|$)/g, '').split('}')) {
        const [selectors, body] = rule.split('{')
        if (body === undefined) continue
        for (const selector of selectors.split(',').map((each) => each.trim())) {
          if (/^[.#]?[\w-]+$/.test(selector))
            this.rules.set(selector, { ...this.rules.get(selector), ...declarationsOf(body) })
          else this.leftOut.add('complex style rules')
        }
      }
    for (const child of element.children) this.index(child)
  }

  private visit(element: Element, outer: Setting, isUsed = false): void {
    if (++this.visited > MOST_ELEMENTS || outer.depth > MOST_DEPTH)
      this.refuse('has too many elements, or one that uses itself; simplify it')
    const { name, attributes } = element
    const own = this.propertiesOf(element)
    if (own.display === 'none') return
    if (Object.hasOwn(UNSHOWN, name)) return void this.leftOut.add(UNSHOWN[name])
    const isGroup = GROUPS.includes(name) || (isUsed && name === 'symbol')
    const data = this.pathDataOf(element)
    if (!isGroup && name !== 'use' && !data) return

    for (const [property, effect] of Object.entries(EFFECTS))
      if ((own[property] ?? 'none') !== 'none') this.leftOut.add(effect)
    const inherited = Object.entries(own).filter(([property, value]) => INHERITED.test(property) && value !== 'inherit')
    const setting: Setting = {
      style: { ...outer.style, ...Object.fromEntries(inherited) },
      transform: `${outer.transform} ${attributes.transform ?? ''} ${outer.depth > 0 ? this.viewportOf(element) : ''}`,
      opacity: outer.opacity * shareOf(own.opacity),
      depth: outer.depth + 1,
    }
    if (data) this.addShapes(data, setting)
    else if (isGroup) for (const child of element.children) this.visit(child, setting)
    else this.use(attributes, setting)
  }

  private use({ href, 'xlink:href': link = href, width, height }: Properties, setting: Setting): void {
    const used = this.byId.get(link ?? '')
    if (!used) return void this.leftOut.add('links to other files')
    const size = ['symbol', 'svg'].includes(used.name) && { ...(width && { width }), ...(height && { height }) }
    this.visit({ ...used, attributes: { ...used.attributes, ...size } }, setting, true)
  }

  private propertiesOf({ name, attributes }: Element): Properties {
    const classes = (attributes.class ?? '').split(/\s+/).map((each) => `.${each}`)
    const ruled = [name, ...classes, `#${attributes.id}`].map((selector) => this.rules.get(selector))
    return Object.assign({}, attributes, ...ruled, declarationsOf(attributes.style ?? '')) as Properties
  }

  /** The transform by which a copy, or a picture within the picture, is put in its place. */
  private viewportOf({ name, attributes }: Element): string {
    if (!['use', 'svg', 'symbol'].includes(name)) return ''
    const move = `translate(${this.length(attributes.x, 0)} ${this.length(attributes.y, 1)})`
    const box = attributes.viewBox && viewBoxOf({ attributes })
    if (!box) return move
    const [width, height] = [this.length(attributes.width ?? '100%', 0), this.length(attributes.height ?? '100%', 1)]
    const scale = Math.min(width / (box[2] - box[0]), height / (box[3] - box[1]))
    return `${move} translate(${width / 2} ${height / 2}) scale(${scale}) translate(${-(box[0] + box[2]) / 2} ${-(box[1] + box[3]) / 2})`
  }

  private pathDataOf({ name, attributes }: Element): string | undefined {
    const [across, down] = [0, 1].map((axis) => (attribute: string) => this.length(attributes[attribute], axis))
    if (name === 'path') return attributes.d?.trim()
    if (name === 'line') return `M${across('x1')} ${down('y1')}L${across('x2')} ${down('y2')}`
    if (name === 'polygon' || name === 'polyline')
      return attributes.points?.trim() && `M${attributes.points}${name === 'polygon' ? 'Z' : ''}`
    if (name === 'circle' || name === 'ellipse') {
      const [rx, ry] = name === 'circle' ? [across('r'), across('r')] : [across('rx'), down('ry')]
      return roundedBox(across('cx') - rx, down('cy') - ry, 2 * rx, 2 * ry, rx, ry)
    }
    if (name !== 'rect') return undefined
    const [width, height] = [across('width'), down('height')]
    const [rx, ry] = [across(attributes.rx ? 'rx' : 'ry'), down(attributes.ry ? 'ry' : 'rx')]
    return roundedBox(across('x'), down('y'), width, height, Math.min(rx, width / 2), Math.min(ry, height / 2))
  }

  private addShapes(data: string, { style, transform, opacity }: Setting): void {
    if (style.visibility === 'hidden' || style.visibility === 'collapse') return
    const path = svgPath(data)
    if (path.err) this.refuse('has a path whose data cannot be read; save it again as plain SVG')
    const steps = stepsOf(path, transform)
    if (steps.some(({ xy }) => !xy.every(Number.isFinite)))
      this.refuse('has a number that is out of range; save it again as plain SVG')
    if (steps.length < 2) return

    const [fill, fillOpacity] = this.paintOf(style.fill ?? 'black', style, opacity * shareOf(style['fill-opacity']))
    // QGIS's outline round a filled shape is left to the marker's own outline.
    const isOutline = style.stroke?.startsWith('param(') && fill === 'marker'
    const [colour, strokeOpacity] = this.paintOf(
      isOutline ? 'none' : (style.stroke ?? 'none'),
      style,
      opacity * shareOf(style['stroke-opacity']),
    )
    const [[x, y], [ax, ay], [bx, by]] = stepsOf(svgPath('M0 0L1 0L0 1'), transform).map(({ xy }) => xy)
    const scale = Math.sqrt(Math.abs((ax - x) * (by - y) - (bx - x) * (ay - y)))
    const width = scale * this.length(defaultOf(style['stroke-width']) || '1', 0)
    const dash = (style['stroke-dasharray']?.match(/[\d.]+/g) ?? []).map((length) => scale * Number(length))
    const cap = CAPS.find((cap) => cap === style['stroke-linecap']) ?? 'butt'
    const join = JOINS.find((join) => join === style['stroke-linejoin']) ?? 'miter'
    const stroke = colour && width > 0 ? { colour, width, dash, cap, join } : undefined

    const add = (paint: Omit<Shape, 'steps'>, opacity: number): void =>
      void this.shapes.push({ steps, ...paint, ...(opacity < 1 && { opacity }) })
    const filled = { fill, ...(style['fill-rule'] === 'evenodd' && { evenOdd: true }) }
    if (fill && stroke && fillOpacity === strokeOpacity) return add({ ...filled, stroke }, fillOpacity)
    if (fill) add(filled, fillOpacity)
    if (stroke) add({ fill: null, stroke }, strokeOpacity)
  }

  private paintOf(text: string, style: Properties, opacity: number): [colour: string | null, opacity: number] {
    const paint = text.trim()
    if (opacity === 0 || paint === 'none' || paint === 'transparent') return [null, 0]
    if (paint.startsWith('param(fill)')) return ['marker', opacity]
    if (paint.startsWith('param('))
      return defaultOf(paint) ? this.paintOf(defaultOf(paint), style, opacity) : ['marker', opacity]
    if (/^currentcolor$/i.test(paint)) return style.color ? this.paintOf(style.color, {}, opacity) : ['marker', opacity]
    const stop = paint.startsWith('url(') && this.middleStop(/#[^'")]+/.exec(paint)?.[0])
    if (paint.startsWith('url(')) this.leftOut.add(stop ? 'gradients' : 'patterns')
    if (stop === null) return [null, 0]
    const rgba = readColour(stop || paint)
    if (!rgba) return this.refuse(`has a colour that cannot be read (${paint.slice(0, 40)}); give it as #rrggbb`)
    const rgb = rgba.slice(0, 3).map((channel) => Math.max(0, Math.min(1, channel))) as Rgb
    return rgba[3] > 0 ? [formatColour({ kind: 'rgb', rgb }), opacity * rgba[3]] : [null, 0]
  }

  /** The one colour that stands in for a gradient. A gradient may take its stops from another. */
  private middleStop(id = '', depth = 0): string | null {
    const gradient = this.byId.get(id)
    if (!gradient || depth > MOST_DEPTH) return null
    const stops = gradient.children.filter(({ name }) => name === 'stop')
    if (stops.length > 0) return this.propertiesOf(stops[stops.length >> 1])['stop-color'] ?? 'black'
    return this.middleStop(gradient.attributes['xlink:href'] ?? gradient.attributes.href, depth + 1)
  }

  private length(text: string | undefined, axis: number): number {
    return lengthOf(text, this.view[axis + 2] - this.view[axis])
  }
}

function declarationsOf(text: string): Properties {
  const pairs = text.split(';').map((each) =>
    each
      .replace('!important', '')
      .split(/:(.*)/s, 2)
      .map((half) => half.trim()),
  )
  return Object.fromEntries(pairs.filter(([, value]) => value)) as Properties
}

/** QGIS writes `param(outline-width) 2`, where 2 stands if the map gives no value. */
function defaultOf(text = ''): string {
  return text.replace(/param\([^)]*\)/, '').trim()
}

function shareOf(text: string | undefined): number {
  const value = defaultOf(text)
  return /\d/.test(value) ? Math.max(0, Math.min(1, lengthOf(value, 1))) : 1
}

/** In user units. `whole` is what 100% stands for. */
function lengthOf(text: string | undefined, whole: number): number {
  const unit = /(%|px|pt|pc|mm|cm|in|em)?$/.exec(text?.trim() ?? '')![0]
  return (parseFloat(text ?? '') || 0) * (unit === '%' ? whole / 100 : PIXELS_IN[unit])
}

/** Red, green, blue and opacity, from 0 to 1. */
function readColour(written: string): number[] | null {
  const text = written.toLowerCase().replace(/ icc-color.*/, '')
  if (Object.hasOwn(namedColours, text)) return [...namedColours[text as 'black'].map((channel) => channel / 255), 1]
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) {
    const digits = text.length <= 5 ? text.slice(1).replace(/./g, '$&$&') : text.slice(1)
    return digits
      .padEnd(8, 'f')
      .match(/../g)!
      .map((pair) => parseInt(pair, 16) / 255)
  }
  const values = /^rgba?\(/.test(text) ? (text.match(/[\d.]+%?/g) ?? []) : []
  return values.length < 3
    ? null
    : [...values.slice(0, 3).map((value) => lengthOf(value, 255) / 255), shareOf(values[3])]
}

function viewBoxOf({ attributes: { viewBox, width, height } }: Pick<Element, 'attributes'>): Box | null {
  const [x, y, across, down] = viewBox
    ?.trim()
    .split(/[\s,]+/)
    .map(Number) ?? [0, 0, lengthOf(width, 0), lengthOf(height, 0)]
  return across > 0 && down > 0 && Number.isFinite(x + y + across + down) ? [x, y, x + across, y + down] : null
}

function roundedBox(x: number, y: number, width: number, height: number, rx: number, ry: number): string | undefined {
  if (width <= 0 || height <= 0) return undefined
  if (rx <= 0 || ry <= 0) return `M${x} ${y}h${width}v${height}h${-width}Z`
  const arc = (dx: number, dy: number): string => `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}`
  const side = (command: string, length: number): string => (length === 0 ? '' : `${command}${length}`)
  const [across, down] = [width - 2 * rx, height - 2 * ry]
  return `M${x + rx} ${y}${side('h', across)}${arc(1, 1)}${side('v', down)}${arc(-1, 1)}${side('h', -across)}${arc(-1, -1)}${side('v', -down)}${arc(1, -1)}Z`
}

/** Moves, lines and cubic curves only. */
function stepsOf(path: ReturnType<typeof svgPath>, transform: string): Shape['steps'] {
  const steps: Shape['steps'] = []
  path
    .abs()
    .unarc()
    .unshort()
    .transform(transform)
    .abs()
    .iterate(([command, ...n], _, x, y) => {
      const numbers = n as number[]
      if (command === 'H') steps.push({ command: 'L', xy: [numbers[0], y] })
      else if (command === 'V') steps.push({ command: 'L', xy: [x, numbers[0]] })
      else if (command === 'Q') {
        const [cx, cy, endX, endY] = numbers
        steps.push({
          command: 'C',
          xy: [(x + 2 * cx) / 3, (y + 2 * cy) / 3, (endX + 2 * cx) / 3, (endY + 2 * cy) / 3, endX, endY],
        })
      } else steps.push({ command: command.toUpperCase(), xy: numbers })
    })
  return steps
}

/** A picture in one colour takes the marker's fill. */
function withMarkerColour(shapes: Shape[]): Shape[] {
  if (new Set(shapes.flatMap(({ fill, stroke }) => [fill, stroke?.colour].filter(Boolean))).size > 1) return shapes
  return shapes.map(({ fill, stroke, ...shape }) => ({
    ...shape,
    fill: fill && 'marker',
    ...(stroke && { stroke: { ...stroke, colour: 'marker' } }),
  }))
}

/** The view box becomes the square from -1 to 1, so that the icons of one set keep their sizes. It grows to hold all ink. */
function fitted(shapes: Shape[], view: Box | null): Path[] {
  const [left, top, right, bottom] = boundsOf([...shapes.map(inkOf), ...(view ? [view] : [])])
  const scale = 2 / (Math.max(right - left, bottom - top) || 1)
  const middle = [(left + right) / 2, (top + bottom) / 2]
  const scaled = (length: number): number => Number((scale * length).toFixed(DECIMALS))
  return shapes.map(({ steps, stroke, ...paint }) => ({
    data: steps
      .map(({ command, xy }) => command + xy.map((number, at) => scaled(number - middle[at % 2])).join(' '))
      .join(''),
    ...paint,
    ...(stroke && {
      stroke: { ...stroke, width: Math.max(10 ** -DECIMALS, scaled(stroke.width)), dash: stroke.dash.map(scaled) },
    }),
  }))
}

function inkOf({ steps, stroke }: Shape): Box {
  const SAMPLES = 16
  const points: number[] = []
  for (const { xy } of steps) {
    const from = points.slice(-2)
    for (let sample = 1; xy.length === 6 && sample < SAMPLES; sample++) {
      const [t, u] = [sample / SAMPLES, 1 - sample / SAMPLES]
      for (const axis of [0, 1])
        points.push(u ** 3 * from[axis] + 3 * u * t * (u * xy[axis] + t * xy[2 + axis]) + t ** 3 * xy[4 + axis])
    }
    points.push(...xy.slice(-2))
  }
  return growBox(boundsOfPoints(points)!, (stroke?.width ?? 0) / 2)
}
