import { resolveStoreys } from '../compose/resolve-styles'
import type { FrameLayer } from '../compose/frame-layer'
import { letteringFrame, overhangFor, paintedFrame, safeBox } from '../compose/page-boxes'
import { referenceGrid } from '../compose/reference-grid'
import type { Dataset } from '../data/dataset'
import type { FeatureIds } from '../data/feature-identity'
import { MAIN_FRAME } from '../document/label-key'
import { frameById, refersToGrid, viewOf } from '../document/page'
import type { Frame } from '../document/schema/frame'
import type { Layer } from '../document/schema/layer'
import type { Project } from '../document/schema/project'
import { drawBackground, stackLayers } from '../drawing/draw-frame'
import { drawLabels, drawPoints, pointSymbols } from '../drawing/draw-labels'
import type { Group } from '../drawing/drawing'
import { drawBorder, type BorderSettings } from '../drawing/furniture/border'
import type { Draughtsman } from '../drawing/furniture/draughtsman'
import type { FurnishedFrame } from '../drawing/furniture/lay-out-furniture'
import { drawShapes, type Stratum } from '../drawing/symbols/draw-symbols'
import { coveredMarkers, markersThatGiveWay, withoutMarkers } from '../drawing/symbols/give-way'
import type { Box, Geometry } from '../geo/geometry'
import { frameBoxOf } from '../geo/page'
import { pageTransform, type FrameView } from '../geo/page-transform'
import { projectLayer, worldOutline } from '../geo/project-layer'
import { thin } from '../geo/thin'
import type { LetteringInput } from '../labelling/label'
import { letterFrame, type LetteredFrame } from '../labelling/placement/letter-frame'
import type { LetteredLabel } from '../labelling/placement/lettered-label'
import { listLabels } from '../labelling/plan/list-labels'
import { planLabels, type LabelPlan } from '../labelling/plan/plan-labels'
import { rememberLast } from '../remember-last'
import type { Typesetter } from '../text/typesetter'
import { stageLayer, type StagedLayer } from './layer-stages'
import type { StageCache } from './stage-cache'

/** A visible layer that has its data. */
export interface LoadedLayer {
  layer: Layer
  dataset: Dataset
  /** Equal for the layers that draw one table. */
  table: string
  featureIds: FeatureIds
}

/** One frame of a composed sheet. */
export interface ComposedFrame {
  readonly frame: Frame
  readonly view: FrameView
  /** The visible layers that have data, from the bottom up. */
  readonly layers: FrameLayer[]
  readonly plan: LabelPlan
  /** All that the engine's answer hangs on, hand edits and furniture apart. See `asksAnew`. */
  readonly question: ReadonlySet<unknown>
  /** Worked out on first use. */
  readonly lettered: LetteredFrame
}

/** The stages of one frame, in the order in which the sheet calls for them. */
export class FrameStages {
  readonly furnished: FurnishedFrame
  private readonly staged: (StagedLayer & Pick<LoadedLayer, 'table'>)[]

  /** Takes the layers as far as their looks and their texts. */
  constructor(
    private readonly cache: StageCache,
    private readonly project: Project,
    private readonly frame: Frame,
    loaded: LoadedLayer[],
    hand: Draughtsman,
  ) {
    const { press, pictograms } = project
    const { language } = project.lettering
    const view = cache.steady(viewOf, project, frame)
    const shown = loaded.filter(({ layer }) => !frame.omittedLayers.includes(layer.id))
    cache.scope('tables').keepOnly(shown.map(({ table }) => table))
    cache.scope('layers').keepOnly(shown.map(({ layer }) => layer.id))
    this.staged = shown.map(({ table, ...input }) => {
      const geometry = this.ofTable(table).run(projectLayer, input.dataset, view, overhangFor(press.bleed))
      return {
        table,
        ...stageLayer(this.ofLayer(input.layer), { ...input, frameId: frame.id, geometry, pictograms, language }),
      }
    })
    const settings = cache.steady(borderSettingsOf, frame, this.isMain && refersToGrid(project))
    const border = cache.run(drawBorder, view, settings, safeBox(view, press.safeMargin), hand)
    const layers = this.staged.map(({ inFrame }) => inFrame)
    this.furnished = cache.run(furnishedFrameOf, frame.id, view, layers, border)
  }

  /** Lists the labels. `covered` is what stands on the frame: furniture, and the frames above it. */
  plan(covered: Box[], typesetter: Typesetter): ComposedFrame {
    const { cache, frame } = this
    const { view, layers, border } = this.furnished
    const { lettering, search, press } = this.project
    const [mapFrame, room] = [frameBoxOf(view), cache.steady(letteringFrame, view, press.safeMargin)]
    const listed = layers.flatMap(({ layer, geometry, rules }) =>
      rules.map(({ rule, named }) =>
        this.ofLayer(layer)
          .scope(rule.id)
          .run(listLabels, named, geometry.kind === 'point' ? mapFrame : room, lettering),
      ),
    )
    const grounds = this.staged.flatMap(({ ground }) => ground ?? [])
    const input: LetteringInput = {
      layers: grounds,
      frame: room,
      mapFrame,
      lettering,
      edits: frame.edits,
      keepOut: [...border.keepOut, ...covered],
      typesetter,
      transform: cache.run(pageTransform, view),
      rim: () => worldOutline(view),
      grid: this.isMain ? cache.steady(referenceGrid, view, frame.grid) : undefined,
      labelsAll: search.mode === 'label-all',
    }
    const plan = cache.mend<[LetteringInput, LabelPlan['listed']], LabelPlan>(planLabels, input, listed)
    const lettered = rememberLast(() =>
      cache.mend<[LabelPlan, Frame['placement']], LetteredFrame>(letterFrame, plan, frame.placement),
    )
    return {
      frame,
      view,
      layers,
      plan,
      question: new Set([view, room, lettering, search, ...listed, ...grounds]),
      get lettered() {
        return lettered()
      },
    }
  }

  /** The frame's part of the display list, from the bottom up. */
  draw(labels: LetteredLabel[]): Group[] {
    const { cache, frame, project } = this
    const { view, border } = this.furnished
    const labelsOf = new Map(this.staged.map(({ inFrame }): [string, LetteredLabel[]] => [inFrame.layer.id, []]))
    for (const label of labels) labelsOf.get(label.layerId)!.push(label)

    const drawn = this.staged.map((staged) => ({
      layer: staged.inFrame,
      strata: this.giveWay(
        staged.inFrame.layer,
        this.drawSymbols(staged, labelsOf.get(staged.inFrame.layer.id)!),
        labels,
      ),
    }))
    const names = this.staged.flatMap(({ inFrame: { layer, rules, looks } }): Group[] => {
      const own = labelsOf.get(layer.id)!
      if (own.length === 0) return []
      const { items } = this.ofLayer(layer).mend<
        [LetteredLabel[], typeof rules, typeof looks, Frame['edits']],
        ReturnType<typeof drawLabels>
      >(drawLabels, own, rules, looks, frame.edits)
      // Not clipped: a name may be dragged into the margin.
      return [{ id: `labels:${layer.id}`, name: `${layer.name} labels`, role: 'labels', clip: null, items }]
    })
    const backing = cache.steady(backingOf, this.isMain ? null : border.outside, project.furniture.panelColour)
    const grids = border.groups.filter(({ role }) => role === 'map')
    const groups = [
      ...cache.run(drawBackground, view, frame.background, project.press.bleed, backing),
      ...stackLayers(drawn, project.groups, grids, cache.steady(paintedFrame, view, project.press.bleed)),
      ...names,
      ...border.groups.filter(({ role }) => role !== 'map'),
    ]
    return frame.id === MAIN_FRAME
      ? groups
      : groups.map((group) => ({ fileLayer: group.id, ...group, id: `/${frame.id}/${group.id}` }))
  }

  /** Draws the lines and areas, which need no placement, one layer at each step. */
  *drawAhead(): Generator<void> {
    for (const staged of this.staged)
      if (staged.inFrame.geometry.kind !== 'point') yield void this.drawSymbols(staged, [])
  }

  private drawSymbols({ inFrame, features, table }: FrameStages['staged'][number], labels: LetteredLabel[]) {
    const { layer, geometry, rows, classOf, looks } = inFrame
    const cache = this.ofLayer(layer)
    const storeys = cache.run(resolveStoreys, features, layer.storey)
    if (geometry.kind === 'point') {
      const symbols = cache.run(pointSymbols, geometry, rows, looks, storeys, frameBoxOf(this.furnished.view))
      return cache.run(drawPoints, symbols, labels)
    }
    const thinned: Geometry = this.ofTable(table).run(thin, geometry)
    return cache.run(drawShapes, thinned, rows, classOf, looks, storeys)
  }

  private giveWay(layer: Layer, strata: Stratum[], labels: LetteredLabel[]): Stratum[] {
    if (!layer.symbol.some(({ kind }) => kind === 'line-markers')) return strata
    const cache = this.ofLayer(layer)
    const markers = cache.run(markersThatGiveWay, strata)
    return markers.length > 0 ? cache.run(withoutMarkers, strata, cache.run(coveredMarkers, markers, labels)) : strata
  }

  private get isMain(): boolean {
    return this.frame === frameById(this.project)
  }

  private ofTable(table: string): StageCache {
    return this.cache.scope('tables').scope(table)
  }

  private ofLayer({ id }: Layer): StageCache {
    return this.cache.scope('layers').scope(id)
  }
}

/** Whether a frame's placement is out of date after a change. The order of the layers plays no part. */
export function asksAnew(before: ComposedFrame | undefined, { question }: ComposedFrame): boolean {
  return before?.question.size !== question.size || [...question].some((input) => !before.question.has(input))
}

function borderSettingsOf({ neatLine, graticule, grid }: Frame, hasIndex: boolean): BorderSettings {
  return { neatLine, graticule, grid: { ...grid, shown: grid.shown || hasIndex } }
}

function furnishedFrameOf(id: string, view: FrameView, layers: FrameLayer[], border: FurnishedFrame['border']) {
  return { id, view, layers, border }
}

function backingOf(box: Box | null, colour: string) {
  return box && { box, colour }
}
