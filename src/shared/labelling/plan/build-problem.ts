import type { Lettering } from '../../document/schema/lettering'
import type { Forms, Problem, Sites } from '../../engine/problem'
import { roomIn } from '../../geo/boxes'
import type { Candidate } from '../candidate'
import { KEY_PRICE } from '../key-numbers'
import type { Label, LetteringInput } from '../label'
import type { Surroundings } from '../obstacles/surroundings'
import { carefulPrice, carefulWeightOf, laneWeightOf, streetPrice } from './weights'

/** The room between two names one above the other, as a share of the gap side by side: their boxes already hold some. */
const GAP_DOWN_SHARE = 0.15

export function gapOf({ gap }: Lettering): Problem['gap'] {
  return [gap, gap * GAP_DOWN_SHARE]
}

/** The engine's view of the sheet. Site s is label s, and its forms are that label's candidates. */
export function buildProblem(
  { labels, weights, input }: { labels: readonly Label[]; weights: Float64Array; input: LetteringInput },
  candidates: Candidate[][],
  surroundings: Surroundings,
): Problem {
  const count = labels.length
  const carefulWeight = carefulWeightOf(labels, weights)
  const laneWeight = laneWeightOf(labels, weights)
  const sites: Sites = {
    count,
    x: new Float64Array(count),
    y: new Float64Array(count),
    radius: new Float64Array(count),
    weight: weights.slice(),
    keepsSymbol: new Uint8Array(count),
    favouredAngle: new Float32Array(count),
    firstForm: new Uint32Array(count + 1),
  }
  const forms = formsOf(candidates.flat())
  for (let site = 0; site < count; site++) {
    const label = labels[site]
    sites.x[site] = label.anchor[0]
    sites.y[site] = label.anchor[1]
    sites.radius[site] = label.isPictogram ? 0 : label.radius
    sites.keepsSymbol[site] = Number(
      input.lettering.symbols === 'all' ? sites.radius[site] > 0 : surroundings.twins.has(label.key),
    )
    sites.favouredAngle[site] = candidates[site].length > 0 ? surroundings.waterSide(label) : NaN
    const end = (sites.firstForm[site + 1] = sites.firstForm[site] + candidates[site].length)
    if (label.kind === 'point') continue
    for (let form = sites.firstForm[site]; form < end; form++) {
      const price = forms.price[form]
      if (price >= KEY_PRICE && label.keyFigures) continue
      forms.price[form] = label.street
        ? streetPrice(price, weights[site], laneWeight)
        : carefulPrice(price, weights[site], carefulWeight)
    }
  }
  return {
    frame: roomIn(input.frame),
    sites,
    forms,
    carefulWeight,
    obstacles: {
      boxes: surroundings.keptOut,
      segments: surroundings.lines.segments,
      segmentPrice: surroundings.lines.prices,
    },
    gap: gapOf(input.lettering),
    clearance: input.lettering.clearance,
  }
}

function formsOf(candidates: Candidate[]): Forms {
  const count = candidates.length
  const width = new Float64Array(count)
  const height = new Float64Array(count)
  const offset = new Float64Array(count)
  const price = new Float32Array(count)
  const firstBox = new Uint32Array(count + 1)
  const boxes: number[] = []
  candidates.forEach((candidate, form) => {
    price[form] = candidate.price
    if ('boxes' in candidate) {
      for (const box of candidate.boxes) boxes.push(box[0], box[1], box[2], box[3])
    } else {
      width[form] = candidate.width
      height[form] = candidate.height
      offset[form] = candidate.offset
    }
    firstBox[form + 1] = boxes.length / 4
  })
  return { width, height, offset, price, firstBox, boxes: Float64Array.from(boxes) }
}
