import type { Feature } from 'geojson'
import { cssColour } from '../../shared/colour/colour'
import { frameIdOf } from '../../shared/document/label-key'
import { nameForScripts } from '../../shared/document/layers'
import { framesOf, viewOf } from '../../shared/document/page'
import type { TextItem } from '../../shared/drawing/drawing'
import type { Point } from '../../shared/geo/geometry'
import { pageTransform } from '../../shared/geo/page-transform'
import type { LetteredLabel } from '../../shared/labelling/placement/lettered-label'
import type { ExportJob } from './export-job'
import { linesOf, pointOnRun, type TextLine } from './text-lines'

/** A point for each printed label, at the middle of its text, with what QGIS needs to set it there again. */
export async function writeGeoJson({ project, drawing, labels, typesetter }: ExportJob): Promise<string> {
  const transforms = new Map(framesOf(project).map((frame) => [frame.id, pageTransform(viewOf(project, frame))]))
  const layerNames = new Map(project.layers.map((layer) => [layer.id, nameForScripts(layer)]))

  const featureOf = (label: LetteredLabel, item: TextItem): Feature => {
    const transform = transforms.get(frameIdOf(label.key))!
    const onGround = (at: Point): Point | null => (transform.globe ? transform.toLonLat(at) : transform.toMap(at))
    const lines = linesOf(item, typesetter)
    const { middle, angle } = poseOf(label, item, lines)
    // A name may hang beyond the edge of the world.
    const position = onGround(middle) ?? onGround(label.anchor)
    const [anchorX, anchorY] = onGround(label.anchor) ?? [null, null]
    const [mapX, mapY] = transform.toMap(middle)
    const { family, weight, italic } = typesetter.face(item.runs[0].font)
    return {
      type: 'Feature',
      properties: {
        layer: layerNames.get(label.layerId),
        name: label.text,
        text: item.text,
        status: label.status,
        angle: rounded((angle * 180) / Math.PI, 2),
        size: rounded(item.size, 3),
        curved: lines.some(({ isStraight }) => !isStraight),
        spacing: rounded(lines[0].tracking * item.size, 3),
        font: family,
        weight,
        italic,
        color: cssColour(item.colour),
        halo_color: item.halo && cssColour(item.halo.colour),
        halo_width: item.halo?.width ?? 0,
        map_x: rounded(mapX),
        map_y: rounded(mapY),
        anchor_x: anchorX && rounded(anchorX),
        anchor_y: anchorY && rounded(anchorY),
      },
      geometry: (position && { type: 'Point', coordinates: position.map((number) => rounded(number)) })!,
    }
  }

  const byKey = new Map(labels.map((label) => [label.key, label]))
  const features = drawing.groups
    .flatMap(({ role, items }) => (role === 'labels' ? items : []))
    .flatMap((item) => (item.kind === 'text' && item.runs.length > 0 ? featureOf(byKey.get(item.owner!)!, item) : []))
  return `{"type":"FeatureCollection","features":[\n${features.map((each) => JSON.stringify(each)).join(',\n')}\n]}\n`
}

/** A curved name has the angle of its chord, and its middle lies on its letters. */
function poseOf({ box }: LetteredLabel, { size }: TextItem, [{ runs, isStraight }]: TextLine[]) {
  if (isStraight) return { middle: [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2] as Point, angle: runs[0].angle }
  const [first, halfway, last] = [runs[0], runs[runs.length >> 1], runs.at(-1)!]
  const [start, end] = [first, last].map((run) => pointOnRun(run, run.offsets[0]))
  return {
    middle: pointOnRun(halfway, halfway.offsets[0], -size / 4),
    angle: Math.atan2(end[1] - start[1], end[0] - start[0]),
  }
}

/** Eight decimals of a degree are a millimetre on the ground. */
function rounded(number: number, decimals = 8): number {
  return Number(number.toFixed(decimals))
}
