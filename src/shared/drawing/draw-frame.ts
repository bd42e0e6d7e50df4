import type { Colour } from '../colour/schema'
import type { FrameLayer } from '../compose/frame-layer'
import { overhangFor, paintedFrame } from '../compose/page-boxes'
import type { LayerGroup } from '../document/schema/layer'
import type { Box } from '../geo/geometry'
import type { FrameView } from '../geo/page-transform'
import { worldOutline } from '../geo/project-layer'
import { thin } from '../geo/thin'
import type { Group, Item } from './drawing'
import { partsOf, pathOfParts, rectangle } from './paths'
import type { Stratum } from './symbols/draw-symbols'

/** Round the edge of the world. */
const RIM = { colour: '#777777', width: 0.5, dash: [] }

/** What lies beneath a frame's layers. An inset has a `backing`, which hides the map that it stands on. */
export function drawBackground(
  view: FrameView,
  colour: Colour | null,
  bleed: number,
  backing: { box: Box; colour: Colour } | null,
): Group[] {
  const clip = paintedFrame(view, bleed)
  const [left, top, right, bottom] = clip
  const world = thin(worldOutline(view, overhangFor(bleed)))
  const showsRim = world.coordinates.some(
    (x, i, xy) => i % 2 === 0 && x > left && x < right && xy[i + 1] > top && xy[i + 1] < bottom,
  )
  const groups: Group[] = []
  const add = (id: string, clip: Box | null, item: Item): void =>
    void groups.push({ id, fileLayer: 'background', name: 'Background', role: 'map', clip, items: [item] })
  if (backing) add('backing', null, rectangle(backing.box, { fill: backing.colour, stroke: null }))
  if (colour || showsRim)
    add('background', clip, pathOfParts(world, partsOf(world, 0), { fill: colour, stroke: showsRim ? RIM : null }))
  return groups
}

/** One layer's symbols. */
export interface DrawnLayer {
  layer: FrameLayer
  strata: Stratum[]
}

/**
 * The layers from the bottom up, with the lines of the graticule and the grid over the land and beneath the towns.
 * In a group that shares levels, the strata of all its layers are put in one order.
 */
export function stackLayers(drawn: DrawnLayer[], groups: LayerGroup[], grids: Group[], clip: Box): Group[] {
  const kindAt = (at: number) => drawn[at].layer.geometry.kind
  const topArea = drawn.findLastIndex((_, at) => kindAt(at) === 'polygon')
  const gridsAt = drawn.findIndex((_, at) => at > topArea && kindAt(at) === 'point')
  const stack: Group[] = []
  const waiting = [...grids]
  for (let first = 0, end = 1; first < drawn.length; first = end++) {
    const group = groups.find(({ id }) => id === drawn[first].layer.layer.group)
    while (group?.sharesLevels && drawn[end]?.layer.layer.group === group.id) end++
    if (gridsAt >= first && gridsAt < end && kindAt(first) === 'point') stack.push(...waiting.splice(0))
    stack.push(...groupsOf(drawn.slice(first, end), clip))
    if (gridsAt >= first && gridsAt < end) stack.push(...waiting.splice(0))
  }
  return [...stack, ...waiting]
}

function groupsOf(drawn: DrawnLayer[], clip: Box): Group[] {
  const ordered = drawn
    .flatMap(({ layer: { layer }, strata }) => strata.map((stratum) => ({ layer, ...stratum })))
    .sort((a, b) => a.storey - b.storey || a.level - b.level)
  const runs: { layer: FrameLayer['layer']; items: Item[] }[] = []
  for (const { layer, items } of ordered) {
    const last = runs.at(-1)
    if (last && last.layer === layer) last.items = last.items.concat(items)
    else runs.push({ layer, items })
  }
  for (const { layer } of drawn)
    if (!runs.some((run) => run.layer === layer.layer)) runs.push({ layer: layer.layer, items: [] })
  return runs.map(({ layer, items }, at) => {
    const { id, name, opacity, blend } = layer
    const earlier = runs.slice(0, at).filter((run) => run.layer === layer).length
    return {
      id: earlier === 0 ? `map:${id}` : `map:${id}/${earlier}`,
      fileLayer: `map:${id}`,
      name,
      role: 'map',
      clip,
      ...(opacity < 1 && { opacity }),
      ...(blend !== 'normal' && { blend }),
      items,
    }
  })
}
