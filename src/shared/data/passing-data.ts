import type { Dataset } from './dataset'
import { featureCount, GeometryBuilder, partOf, type Geometry } from '../geo/geometry'
import { compileFilter } from './filter/filter'

/** The dataset with no shapes for the features that the filter leaves out. Its rows stay as they are. */
export function passingData(dataset: Dataset, filter: string): Dataset {
  const passes = compileFilter(filter, dataset)
  return passes ? { ...dataset, geometry: onlyFeatures(dataset.geometry, passes) } : dataset
}

function onlyFeatures(geometry: Geometry, isKept: (feature: number) => boolean): Geometry {
  const { kind, featureStarts, partIsHole } = geometry
  const kept = new GeometryBuilder(kind)
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    const end = isKept(feature) ? featureStarts[feature + 1] : 0
    for (let part = featureStarts[feature]; part < end; part++)
      kept.addPart(partOf(geometry, part), partIsHole[part] === 1)
    kept.endFeature()
  }
  return kept.finish()
}
