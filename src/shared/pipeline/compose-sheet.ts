import { safeBox } from '../compose/page-boxes'
import { sourceKey, type DataBySource } from '../compose/source-data'
import type { Dataset } from '../data/dataset'
import { featureIdsOf } from '../data/feature-identity'
import { featureIdOf, frameIdOf, isOfRoutes, layerIdOf } from '../document/label-key'
import { isVisible, sourceOf } from '../document/layers'
import { framesOf, pageOf, piecesOf } from '../document/page'
import { ownerOfFrame } from '../document/schema/frame'
import type { FurnitureStyle } from '../document/schema/furniture'
import type { Project } from '../document/schema/project'
import type { Drawing, Group } from '../drawing/drawing'
import { Draughtsman } from '../drawing/furniture/draughtsman'
import { drawLists } from '../drawing/furniture/list-panels'
import { layOutFurniture, type FurnitureContent, type FurnitureLayout } from '../drawing/furniture/lay-out-furniture'
import { chooseSampleNames, withSampleNames } from '../drawing/furniture/legend'
import type { Box } from '../geo/geometry'
import { middlesOf } from '../geo/middles'
import { frameBoxOf } from '../geo/page'
import type { LetteredLabel } from '../labelling/placement/lettered-label'
import { rememberLast } from '../remember-last'
import type { Typesetter } from '../text/typesetter'
import { countLabels, type SheetCounts } from './counts'
import { FrameStages, type ComposedFrame, type LoadedLayer } from './frame-stages'
import { sheetWarnings } from './sheet-warnings'
import { StageCache } from './stage-cache'

/** Everything that follows from one state of a project. What comes after the plans is worked out on first use. */
export interface ComposedSheet {
  readonly project: Project
  /** The main one first. */
  readonly frames: ComposedFrame[]
  readonly furniture: FurnitureLayout
  /** Of all the frames. */
  readonly labels: LetteredLabel[]
  readonly drawing: Drawing
  readonly counts: SheetCounts
  readonly warnings: string[]
  /** Does, in short steps, the part of the drawing that needs no placement. */
  drawAhead(): Generator<void>
}

/** Takes a project down the whole data flow. It owns the cache of every stage. */
export class SheetComposer {
  readonly cache = new StageCache()

  constructor(private readonly typesetter: Typesetter) {}

  compose(project: Project, data: DataBySource): ComposedSheet {
    const { cache, typesetter } = this
    const page = pageOf(project)
    const hand = cache.run(draughtsmanOf, typesetter, project.furniture, page.width, page.height)
    const loaded = this.loadedLayers(project, data)
    const ofFrames = cache.scope('frames')
    ofFrames.keepOnly(framesOf(project).map(({ id }) => id))
    const stages = framesOf(project).map(
      (frame) => new FrameStages(ofFrames.scope(frame.id), project, frame, loaded, hand),
    )

    const furnished = stages.map((frame) => frame.furnished)
    const safe = safeBox(page, project.press.safeMargin)
    const furniture = cache.run(
      layOutFurniture,
      piecesOf(project),
      furnished,
      safe,
      cache.steady(contentOf, project),
      hand,
    )
    const frames = stages.map((frame, at) =>
      frame.plan([...furniture.keepOut, ...furnished.slice(at + 1).map(({ border }) => border.outside)], typesetter),
    )

    const labels = rememberLast(() =>
      cache.run(
        allLabels,
        frames.map(({ lettered }) => lettered.labels),
      ),
    )
    const lists = (): Group[] => {
      const [left, , right, bottom] = furnished[0].border.outside
      const credits = furniture.pieces
        .filter(({ box }) => box[3] > bottom && box[1] < bottom + hand.em)
        .map(({ box }) => box[0])
      const margin: Box = [Math.max(left, safe[0]), bottom + 0.35 * hand.em, Math.min(right, ...credits), safe[3]]
      return cache.steady(drawLists, project, labels(), margin, typesetter)
    }
    const drawFurniture = (): Group[] => {
      const names = cache.run(chooseSampleNames, furniture.slots, labels(), hand)
      return cache.run(withSampleNames, furniture.groups, furniture.slots, names, hand)
    }
    const drawing = rememberLast((): Drawing => ({
      page: [page.width, page.height],
      frame: frameBoxOf(frames[0].view),
      groups: [
        ...stages.flatMap((frame, at) => frame.draw(frames[at].lettered.labels)),
        ...drawFurniture(),
        ...lists(),
      ],
      pieces: [
        ...frames
          .slice(1)
          .map(({ frame, view }) => ({ id: ownerOfFrame(frame.id), name: frame.name, box: frameBoxOf(view) })),
        ...furniture.pieces,
      ],
    }))
    const warnings = rememberLast(() => sheetWarnings(project, data, frames, ofFrames))
    return {
      project,
      frames,
      furniture,
      get labels() {
        return labels()
      },
      get drawing() {
        return drawing()
      },
      get counts() {
        return cache.run(countLabels, labels())
      },
      get warnings() {
        return warnings()
      },
      *drawAhead() {
        for (const frame of stages) yield* frame.drawAhead()
      },
    }
  }

  private loadedLayers(project: Project, data: DataBySource): LoadedLayer[] {
    const ofLayers = this.cache.scope('layers')
    ofLayers.keepOnly(project.layers.map(({ id }) => id))
    return project.layers.flatMap((layer) => {
      const key = sourceKey(sourceOf(project, layer))
      const read = data.get(key)?.dataset
      if (!read || !isVisible(project, layer)) return []
      const [table, dataset] = layer.asPoints
        ? [`${key} points`, ofLayers.scope(layer.id).run(asPoints, read)]
        : [key, read]
      // The keys in use matter only when the data is new: they are what its features may have been known by.
      const featureIds = ofLayers
        .scope(layer.id)
        .remember(featureIdsOf, [dataset, layer.identifiedBy], () =>
          featureIdsOf(dataset, layer.identifiedBy, knownFeatureIds(project, layer.id)),
        )
      return { layer, dataset, table, featureIds }
    })
  }
}

/** The frame that has the label of this key, if any does. */
export function frameOfLabel({ frames }: ComposedSheet, key: string): ComposedFrame | undefined {
  return frames.find(({ frame, plan }) => frame.id === frameIdOf(key) && plan.siteOf.has(key))
}

function asPoints(dataset: Dataset): Dataset {
  return { ...dataset, geometry: middlesOf(dataset.geometry) }
}

function draughtsmanOf(typesetter: Typesetter, style: FurnitureStyle, width: number, height: number): Draughtsman {
  return new Draughtsman(typesetter, style, { width, height })
}

/** A drag changes the edits but not the rewordings, and so does not lay the furniture out again. */
function contentOf(project: Project): FurnitureContent {
  const edits = framesOf(project).flatMap(({ edits }) => Object.entries(edits))
  const rewordings = Object.fromEntries(edits.flatMap(([key, { text }]) => (text === undefined ? [] : [[key, text]])))
  return { title: project.press.title, language: project.lettering.language, rewordings }
}

function allLabels(ofFrames: LetteredLabel[][]): LetteredLabel[] {
  return ofFrames.length === 1 ? ofFrames[0] : ofFrames.flat()
}

function knownFeatureIds(project: Project, layerId: string): string[] {
  return framesOf(project)
    .flatMap(({ edits, placement }) => [...Object.keys(edits), ...Object.keys(placement)])
    .filter((key) => layerIdOf(key) === layerId && !isOfRoutes(key))
    .map(featureIdOf)
}
