import type { Pose } from '../../document/schema/frame'
import { boundsOf, boxAround } from '../../geo/boxes'
import { growBox, type Box, type Point } from '../../geo/geometry'
import type { Cluster, GlyphRun, ShapedGlyph, ShapedLine, Typesetter } from '../../text/typesetter'
import { inCapitals } from '../../text/capitals'
import type { Label } from '../label'
import { leaderBoxes, leaderOf } from './leaders'
import { layShields, type LaidShield } from './set-shields'
import { spineOf, type Spine } from './spine'
import { stack } from './stack'

/** From baseline to baseline, in em. Tight, so that the lines of one name read as one. */
const LEADING = 1
/** In em. From this tracking up each letter takes room of its own, and other names may stand between them. */
const SPREAD_TRACKING = 0.6
/** Letters share a box while it is no larger than this many times their own. Lower fits closer, with more boxes. */
const BOX_SLACK = 1.2
/** Latin and Cyrillic without combining marks. */
const SIDE_BY_SIDE = /^[ -~\u00c0-\u024f\u0400-\u045f]+$/
/** Kerning and ligatures leave a name at least this share of the width of its letters. */
const TIGHTEST_KERNING = 0.88
/** In em. */
const STREET_END_ROOM = 0.3
/** Key numbers are bold, so that they do not read as house numbers or heights. */
const KEY_WEIGHT = 700
/** In points above and below a pictogram. Without it, another's name could stand as close as its own. */
const PICTOGRAM_MARGIN = 1.6
/** In points. A shield fills its box, as letters do not, and would seem to touch a name at the usual gap. */
const SHIELD_MARGIN = 0.8

/** How a name is set, wherever it stands. */
export type Fit = Pick<Pose, (typeof FIT)[number]>
const FIT = ['lines', 'abbreviated', 'terse', 'scale', 'condensed', 'tracking', 'wordSpacing', 'keyed'] as const

/** A label's text, shaped and measured in points. */
export interface TypeBlock {
  lines: ShapedLine[]
  size: number
  /** In em. */
  tracking: number
  /** Multiplies the width of each glyph. The lines allow for it already. */
  condensed: number
  width: number
  height: number
  /** Of each line, below the top of the block. */
  baselines: number[]
}

let last: { label: Label; fit: Fit; typesetter: Typesetter; block: TypeBlock } | undefined

/** The candidates of a label ask for the same block many times in a row, so the last one is kept. */
export function measure(label: Label, fit: Fit, typesetter: Typesetter): TypeBlock {
  if (last?.label !== label || last.typesetter !== typesetter || !sameFit(last.fit, fit)) {
    last = { label, fit: fitOf(fit), typesetter, block: blockOf(label, fit, typesetter) }
  }
  return last.block
}

/** For each type, its letters as each is shaped alone, by character code. */
export type Alphabets = Map<Label['style'], ShapedLine[]>

/** No more than the size of the name as it is, found without shaping it. Zero unless its letters stand side by side. */
export function leastSizeOf(
  { text, style }: Label,
  typesetter: Typesetter,
  alphabets: Alphabets,
): { width: number; height: number } {
  if (!SIDE_BY_SIDE.test(text) || style.capitals || style.tracking < 0) return { width: 0, height: 0 }
  let letters = alphabets.get(style)
  if (!letters) alphabets.set(style, (letters = []))
  let width = 0
  let height = 0
  for (let at = 0; at < text.length; at++) {
    const letter = (letters[text.charCodeAt(at)] ??= typesetter.shape(text[at], style))
    width += letter.width
    if (at === 0) height = letter.ascent + letter.descent
  }
  return { width: TIGHTEST_KERNING * width * style.size, height: height * style.size }
}

export function sameFit(a: Fit, b: Fit): boolean {
  return (
    a.lines === b.lines &&
    a.abbreviated === b.abbreviated &&
    a.scale === b.scale &&
    a.tracking === b.tracking &&
    a.terse === b.terse &&
    a.condensed === b.condensed &&
    a.wordSpacing === b.wordSpacing &&
    a.keyed === b.keyed
  )
}

/** The fit of a pose, without its position. */
export function fitOf(pose: Fit): Fit {
  const fit: Record<string, unknown> = {}
  for (const name of FIT) if (pose[name] !== undefined) fit[name] = pose[name]
  return fit
}

/** The words of a name as they are set, before any stacking or capitals. */
export function wordingOf(label: Label, { keyed, terse, abbreviated }: Fit): string {
  if (label.routes) return label.shortText
  if (keyed) return String(label.keyNumber ?? 0)
  return terse && label.street ? label.street.terseText : abbreviated ? label.shortText : label.text
}

/** A key number takes the same room whatever it turns out to be, since the numbers follow from the placement. */
function keyBlockOf(label: Label, fit: Fit, typesetter: Typesetter): TypeBlock {
  const style = { ...label.style, weight: KEY_WEIGHT, italic: false, tracking: 0 }
  const size = style.size * (fit.scale ?? 1)
  const room = typesetter.shape('0', style).width * (label.keyFigures ?? 2)
  const plain = typesetter.shape(wordingOf(label, fit), style)
  const condensed = Math.min(1, room / plain.width)
  // Figures stand on the baseline, so their middle is higher than that of a name.
  const height = plain.ascent * size
  return {
    lines: [reshaped(plain, condensed, 0)],
    size,
    tracking: 0,
    condensed,
    width: room * size,
    height,
    baselines: [0.95 * height],
  }
}

function reshaped(line: ShapedLine, condensed: number, wordSpacing: number): ShapedLine {
  if (condensed === 1 && wordSpacing === 0) return line
  let added = 0
  const glyphs = line.glyphs.map((glyph) => {
    const x = glyph.x * condensed + added
    const extra = glyph.text === ' ' ? wordSpacing : 0
    added += extra
    return { ...glyph, x, advance: glyph.advance * condensed + extra }
  })
  return { ...line, glyphs, width: line.width * condensed + added, clusters: undefined }
}

function blockOf(label: Label, fit: Fit, typesetter: Typesetter): TypeBlock {
  if (fit.keyed) return keyBlockOf(label, fit, typesetter)
  if (label.routes) {
    const { width, height } = layShields(label, label.anchor, fit, typesetter)
    return {
      lines: [],
      size: label.style.size * (fit.scale ?? 1),
      tracking: 0,
      condensed: 1,
      width,
      height,
      baselines: [],
    }
  }
  const style = fit.tracking ? { ...label.style, tracking: label.style.tracking + fit.tracking } : label.style
  const size = style.size * (fit.scale ?? 1)
  const wording = wordingOf(label, fit)
  const text = style.capitals ? inCapitals(wording, label.language) : wording
  const texts = (fit.lines && stack(text, fit.lines)) || (text.includes('\n') ? text.split('\n') : [text])
  const { condensed = 1, wordSpacing = 0 } = fit
  const lines = texts.map((line) => reshaped(typesetter.shape(line, style), condensed, wordSpacing))
  const tracking = lines.some((line) => line.joined) ? 0 : style.tracking
  // The wider the letters stand apart, the wider must the lines.
  const leading = (LEADING + Math.max(0, Math.min(1, tracking))) * size
  const baselines: number[] = []
  let width = 0
  let height = 0
  for (const line of lines) {
    const baseline = Math.max((baselines.at(-1) ?? -Infinity) + leading, height + line.ascent * size)
    baselines.push(baseline)
    height = baseline + line.descent * size
    width = Math.max(width, line.width * size)
  }
  return { lines, size, tracking, condensed, width, height, baselines }
}

/** The room that a label takes in a pose, with its leader. */
export function boxesOf(label: Label, pose: Pose, typesetter: Typesetter): Box[] {
  const boxes = nameBoxesOf(label, pose, typesetter)
  const leader = leaderOf(label, pose, boxes)
  if (label.street && !pose.keyed) boxes.push(...endsOf(label, pose, typesetter))
  return withMargins(label, pose, leader ? [...boxes, ...leaderBoxes(leader)] : boxes)
}

/** With the room round shields or a pictogram. The box of a pictogram comes before those of its name. */
export function withMargins(label: Label, pose: Pose, boxes: Box[]): Box[] {
  if (label.routes) return [growBox(boxes[0], SHIELD_MARGIN), ...boxes.slice(1)]
  if (!label.isPictogram) return boxes
  const room = boxAround(symbolOf(label, pose), 2 * label.radius, 2 * (label.radius + PICTOGRAM_MARGIN))
  return [room, ...boxes.slice(pose.alone ? 1 : 0)]
}

/** Where the symbol of a point's label stands. */
export function symbolOf({ anchor }: Label, { dx, dy, alone, step = [0, 0] }: Pose): Point {
  return alone ? [anchor[0] + dx, anchor[1] + dy] : [anchor[0] + step[0], anchor[1] + step[1]]
}

/** Room before and after a street's name, lest two names in one line of street read as one. */
function endsOf(label: Label, pose: Pose, typesetter: Typesetter): Box[] {
  const { width, size } = measure(label, pose, typesetter)
  const spine = spineOf(centreOf(label, pose), pose, width)
  return [-1, 1].map((end) => {
    const { x, y } = spine(end * (width / 2 + (STREET_END_ROOM * size) / 2), 0)
    return boxAround([x, y], STREET_END_ROOM * size)
  })
}

export function nameBoxesOf(label: Label, pose: Pose, typesetter: Typesetter): Box[] {
  if (pose.alone) return [boxAround(centreOf(label, pose), 2 * label.radius)]
  const block = measure(label, pose, typesetter)
  const { size, width, height } = block
  const centre = centreOf(label, pose)
  const spread = block.tracking >= SPREAD_TRACKING
  if (!pose.angle && !isCurved(pose) && !spread && !pose.wordSpacing) return [boxAround(centre, width, height)]

  const spine = spineOf(centre, pose, width)
  const boxes: Box[] = []
  block.lines.forEach((line, index) => {
    const left = indentOf(label, pose, block, line)
    const tall = (line.ascent + line.descent) * size
    const middle = block.baselines[index] - height / 2 + line.descent * size - tall / 2
    let covered = 0
    for (const cluster of clustersOf(line, block.tracking)) {
      if (cluster.blank && (spread || pose.wordSpacing)) {
        covered = 0
        continue
      }
      const { x, y, cos, sin } = spine(left + cluster.middle * size, middle)
      const [wide, across, down] = [cluster.width * size, Math.abs(cos), Math.abs(sin)]
      const box = boxAround([x, y], wide * across + tall * down, wide * down + tall * across)
      const joined = covered > 0 && !spread ? boundsOf([boxes[boxes.length - 1], box]) : null
      if (joined && boxArea(joined) <= BOX_SLACK * (covered + wide * tall) + tall * tall * across * down) {
        boxes[boxes.length - 1] = joined
        covered += wide * tall
      } else {
        boxes.push(box)
        covered = wide * tall
      }
    }
  })
  return boxes.length > 0 ? boxes : [boxAround(centre, width, height)]
}

/** A name's glyphs where they stand on the page. */
export interface SetName {
  /** As it reads. */
  text: string
  size: number
  runs: GlyphRun[]
  /** Only for route numbers. Between them they have all the runs. */
  shields?: SetShield[]
}

export type SetShield = Pick<LaidShield, 'shape' | 'design' | 'box'> & Pick<SetName, 'text' | 'runs'>

function setShields(label: Label, pose: Pose, typesetter: Typesetter): SetName {
  const size = label.style.size * (pose.scale ?? 1)
  const shields = layShields(label, centreOf(label, pose), pose, typesetter).shields.map(
    ({ line, origin, ...shield }) => {
      const runs: GlyphRun[] = []
      addRuns(runs, line.glyphs, size, { x: origin[0], y: origin[1], cos: 1, sin: 0 }, 0)
      return { ...shield, text: line.text, runs }
    },
  )
  return { text: label.shortText, size, runs: shields.flatMap(({ runs }) => runs), shields }
}

export function setName(label: Label, pose: Pose, typesetter: Typesetter): SetName {
  if (pose.alone) return { text: '', size: label.style.size, runs: [] }
  if (label.routes) return setShields(label, pose, typesetter)
  const block = measure(label, pose, typesetter)
  const { lines, size } = block
  const spine = spineOf(centreOf(label, pose), pose, block.width)
  const runs: GlyphRun[] = []
  lines.forEach((line, index) => {
    const left = indentOf(label, pose, block, line)
    const baseline = block.baselines[index] - block.height / 2
    if (!isCurved(pose)) return addRuns(runs, line.glyphs, size, spine(left, baseline), 0)
    for (const { glyphs, middle } of clustersOf(line, block.tracking)) {
      addRuns(runs, glyphs, size, spine(left + middle * size, baseline), middle)
    }
  })
  const { condensed } = block
  for (const run of condensed < 1 ? runs : [])
    Object.assign(run, { condensed, offsets: run.offsets.map((offset, at) => (at % 2 ? offset : offset / condensed)) })
  return { text: lines.map((line) => line.text).join('\n'), size, runs }
}

/** Points along the middle of a name in reading order, one for each letter of its longest line. */
export function pathOfName(label: Label, pose: Pose, typesetter: Typesetter): Point[] {
  const { lines, size, width, tracking } = measure(label, pose, typesetter)
  const longest = lines.reduce((a, b) => (b.width > a.width ? b : a))
  const spine = spineOf(centreOf(label, pose), pose, width)
  const path = clustersOf(longest, tracking).map(({ middle }): Point => {
    const { x, y } = spine(middle * size - width / 2, 0)
    return [x, y]
  })
  return longest.rightToLeft ? path.reverse() : path
}

export function centreOf({ anchor }: Label, { dx, dy }: Pose): Point {
  return [anchor[0] + dx, anchor[1] + dy]
}

function isCurved({ bow, wave, curve }: Pose): boolean {
  return Boolean(bow || wave || curve)
}

/** Where a line starts, from the centre of the block. The lines of a name beside its symbol are flush towards it. */
function indentOf({ kind }: Label, pose: Pose, { width, size }: TypeBlock, line: ShapedLine): number {
  const slack = width - line.width * size
  const flush = kind === 'point' && !pose.angle && Math.abs(pose.dx) > width / 4
  return -width / 2 + (flush ? (pose.dx > 0 ? 0 : slack) : slack / 2)
}

function clustersOf(line: ShapedLine, tracking: number): Cluster[] {
  if (line.clusters) return line.clusters
  const groups: ShapedGlyph[][] = []
  line.glyphs.forEach((glyph, index) => {
    if (glyph.cluster === line.glyphs[index - 1]?.cluster) groups[groups.length - 1].push(glyph)
    else groups.push([glyph])
  })
  let pen = 0
  return (line.clusters = groups.map((glyphs, index) => {
    const advance = glyphs.reduce((sum, glyph) => sum + glyph.advance, 0)
    const width = index === groups.length - 1 || advance <= tracking ? advance : advance - tracking
    const middle = pen + width / 2
    pen += advance
    return { glyphs, middle, width, blank: glyphs.every((glyph) => glyph.text.trim() === '') }
  }))
}

/** One run for each change of font. The place `origin` em along the line falls on `at`. */
function addRuns(runs: GlyphRun[], glyphs: ShapedGlyph[], size: number, at: ReturnType<Spine>, origin: number): void {
  const angle = Math.atan2(at.sin, at.cos)
  const start = origin === 0 ? 0 : glyphs[0].x
  const [x, y] = [at.x + (start - origin) * size * at.cos, at.y + (start - origin) * size * at.sin]
  let run: GlyphRun | undefined
  for (const glyph of glyphs) {
    if (run?.font !== glyph.font)
      runs.push((run = { font: glyph.font, x, y, angle, glyphs: [], offsets: [], texts: [] }))
    run.glyphs.push(glyph.id)
    run.offsets.push((glyph.x - start) * size, glyph.y * size)
    run.texts.push(glyph.text)
  }
}

function boxArea([x0, y0, x1, y1]: Box): number {
  return (x1 - x0) * (y1 - y0)
}
