import { setImmediate as breathe } from 'node:timers/promises'
import { cssColour } from '../../../shared/colour/colour'
import type { Group, PathItem, SymbolItem, TextItem } from '../../../shared/drawing/drawing'
import type { Pen } from '../../../shared/drawing/outline'
import { capOf, MITRE_LIMIT, tracePart, tracePath, type Paint } from '../../../shared/drawing/paths'
import { markerParts, stampsOf } from '../../../shared/drawing/symbols/markers'
import { growBox, POINTS_PER_MM, type Box } from '../../../shared/geo/geometry'
import { titleOf, type ExportJob } from '../export-job'
import { layerNames } from '../named-layers'
import { escapeXml } from '../xml'
import { pathData, short } from './path-data'
import { SvgText } from './svg-text'

const NAMESPACES =
  'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"'

/** The sheet with its bleed, in RGB. One unit is a point, from the top left of the trimmed page. */
export async function writeSvg({ project, drawing, typesetter }: ExportJob, signal?: AbortSignal): Promise<string> {
  const text = new SvgText(typesetter, project.press.outlines)
  const clips = new Map<string, string>()
  const clipOf = (box: Box | null): string => {
    if (!box) return ''
    const [x, y, width, height] = cornerAndSize(box)
    const rectangle = `<rect x="${x}" y="${y}" width="${width}" height="${height}"/>`
    if (!clips.has(rectangle)) clips.set(rectangle, `frame.${clips.size}`)
    return ` clip-path="url(#${clips.get(rectangle)})"`
  }
  const stampIds = new Map<SymbolItem, string>()
  const ids = new Set<string>()
  const names = layerNames(drawing.groups)
  const body: string[] = []
  for (const [index, group] of drawing.groups.entries()) {
    const name = escapeXml(names[index])
    // Illustrator names a group by its id, and Inkscape by its label.
    const naming = `id="${freeId(names[index], ids)}" inkscape:groupmode="layer" inkscape:label="${name}"`
    body.push(`<g ${naming}${clipOf(group.clip)}${blendingOf(group)}>`, contentOf(group, text, stampIds), '</g>')
    await breathe(undefined, { signal })
  }

  const view = cornerAndSize(growBox([0, 0, ...drawing.page], project.press.bleed))
  const [width, height] = view.slice(2).map((side) => `${short(side / POINTS_PER_MM)}mm`)
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg ${NAMESPACES} width="${width}" height="${height}" viewBox="${view.join(' ')}" stroke-linejoin="round" xml:space="preserve">`,
    `<title>${escapeXml(titleOf(project))}</title>`,
    '<defs>',
    ...(await text.finish()),
    ...[...clips].map(([rectangle, id]) => `<clipPath id="${id}">${rectangle}</clipPath>`),
    ...[...stampIds].map(([stamp, id]) => `<g id="${id}">${markerOf(stamp).join('')}</g>`),
    '</defs>',
    ...body,
    '</svg>\n',
  ].join('\n')
}

function blendingOf({ opacity = 1, blend = 'normal' }: Group): string {
  return (
    (opacity < 1 ? ` opacity="${short(opacity)}"` : '') + (blend === 'normal' ? '' : ` style="mix-blend-mode:${blend}"`)
  )
}

function contentOf({ items }: Group, text: SvgText, stampIds: Map<SymbolItem, string>): string {
  const stamps = stampsOf(items)
  const shapes = items.flatMap((item, index) => {
    if (item.kind !== 'symbol') return item.kind === 'path' ? pathsOf(item) : []
    const stamp = stamps[index]
    if (!stamp) return markerOf(item)
    if (!stampIds.has(stamp)) stampIds.set(stamp, `marker.${stampIds.size}`)
    const turn = item.angle ? ` rotate(${short((item.angle * 180) / Math.PI, 2)})` : ''
    return `<use xlink:href="#${stampIds.get(stamp)}" transform="translate(${short(item.x, 2)} ${short(item.y, 2)})${turn}"/>`
  })
  const texts = items.filter((item): item is TextItem => item.kind === 'text')
  const halos = texts.flatMap((item) => text.halo(item) || [])
  return [
    ...shapes,
    ...(halos.length > 0 ? ['<g inkscape:label="Halos">', ...halos, '</g>'] : []),
    ...texts.map((item) => text.text(item)),
  ].join('\n')
}

function markerOf(item: SymbolItem): string[] {
  return markerParts(item).map((part) =>
    pathOf({ ...part, opacity: (item.opacity ?? 1) * (part.opacity ?? 1) }, part.trace),
  )
}

/** Each line is an element of its own, unless the lines would then darken where they meet. */
function pathsOf(item: PathItem): string[] {
  if (item.fill || (item.opacity ?? 1) < 1) return [pathOf(item, (pen) => tracePath(pen, item))]
  return Array.from(item.partStarts.subarray(1), (_, part) => pathOf(item, (pen) => tracePart(pen, item, part)))
}

function pathOf(
  { fill, stroke, opacity = 1, nonZero }: Paint & { opacity?: number; nonZero?: boolean },
  trace: (pen: Pen) => void,
): string {
  let paint = fill ? `fill="${cssColour(fill)}" fill-rule="${nonZero ? 'nonzero' : 'evenodd'}"` : 'fill="none"'
  if (fill && opacity < 1) paint += ` fill-opacity="${short(opacity)}"`
  if (stroke) {
    paint += ` stroke="${cssColour(stroke.colour)}" stroke-width="${short(stroke.width)}"`
    if (opacity < 1) paint += ` stroke-opacity="${short(opacity)}"`
    if (capOf(stroke) !== 'butt') paint += ` stroke-linecap="${capOf(stroke)}"`
    if (stroke.join && stroke.join !== 'round') paint += ` stroke-linejoin="${stroke.join}"`
    if (stroke.join === 'miter') paint += ` stroke-miterlimit="${MITRE_LIMIT}"`
    if (stroke.dash.length > 0) paint += ` stroke-dasharray="${stroke.dash.map((length) => short(length)).join(' ')}"`
  }
  return `<path ${paint} d="${pathData(trace)}"/>`
}

function cornerAndSize([x0, y0, x1, y1]: Box): number[] {
  return [x0, y0, x1 - x0, y1 - y0].map((length) => short(length))
}

function freeId(name: string, taken: Set<string>): string {
  const wanted = name.replace(/[^\p{L}\p{M}\d-]+|[ªµº]/gu, '_').replace(/^(?!\p{L}|_)/u, '_')
  let id = wanted
  for (let copy = 2; taken.has(id); copy++) id = `${wanted}_${copy}`
  taken.add(id)
  return id
}
