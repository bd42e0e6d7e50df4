import { UNPLACED, type Problem, type Solution } from './problem'

/** Plain boxes beside sites whose symbols are all drawn: what `shallot solve` reads. */
export interface Scene {
  frame: [width: number, height: number]
  radius: number
  offset: number
  sites: { x: number; y: number; w: number; h: number; weight: number }[]
}

export function problemOfScene({ frame, radius, offset, sites }: Scene): Problem {
  const count = sites.length
  const column = (key: keyof Scene['sites'][number]) => new Float64Array(sites.map((site) => site[key]))
  return {
    frame: [0, 0, ...frame],
    sites: {
      count,
      x: column('x'),
      y: column('y'),
      radius: new Float64Array(count).fill(radius),
      weight: column('weight'),
      keepsSymbol: new Uint8Array(count).fill(1),
      favouredAngle: new Float32Array(count).fill(NaN),
      firstForm: new Uint32Array(count + 1).map((_, site) => site),
    },
    forms: {
      width: column('w'),
      height: column('h'),
      offset: new Float64Array(count).fill(offset),
      price: new Float32Array(count),
      firstBox: new Uint32Array(count + 1),
      boxes: new Float64Array(0),
    },
    obstacles: { boxes: new Float64Array(0), segments: new Float32Array(0), segmentPrice: new Float32Array(0) },
    gap: [0, 0],
    clearance: 0,
  }
}

/** The top left corner of each label of a scene; null where it is left out. */
export function cornersOf({ form, left, top }: Solution): ([number, number] | null)[] {
  return Array.from(form, (chosen, site) => (chosen === UNPLACED ? null : [left[site], top[site]]))
}
