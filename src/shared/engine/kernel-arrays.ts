// Requests and solutions as lists of arrays, in the order of the kernel's `receive` and `send` methods.
import { aimByPreference } from './aim'
import type { Input } from './kernel-instance'
import { emptySolution, type Pin, type Problem, type Solution } from './problem'
import { OPERATORS, STARTS, type SearchSettings, type SolveRequest } from './solver'

const floats = (values: ArrayLike<number>) => (values instanceof Float64Array ? values : new Float64Array(values))
const ints = (values: ArrayLike<number>) => (values instanceof Int32Array ? values : new Int32Array(values))

function pinArrays(pins: Pin[]): Input[] {
  const firstBox = new Int32Array(pins.length + 1)
  pins.forEach(({ boxes }, pin) => (firstBox[pin + 1] = firstBox[pin] + boxes.length / 4))
  return [ints(pins.map(({ site }) => site)), firstBox, floats(pins.flatMap(({ boxes }) => boxes))]
}

function problemArrays(problem: Problem, keepsSymbol: Uint8Array): Input[] {
  const { frame, gap, clearance, carefulWeight = Infinity, sites, forms, obstacles } = problem
  return [
    floats([...frame, ...gap, clearance, carefulWeight]),
    ...[sites.x, sites.y, sites.radius, sites.weight, sites.favouredAngle].map(floats),
    ...[keepsSymbol, sites.firstForm].map(ints),
    ...[forms.width, forms.height, forms.offset, forms.price].map(floats),
    ints(forms.firstBox),
    ...[forms.boxes, obstacles.boxes, obstacles.segmentPrice, obstacles.segments].map(floats),
  ]
}

/** Where every label is placed, so is every symbol but a hidden label's. */
function everySymbol({ sites }: Problem, pins: Pin[]): Uint8Array {
  const keepsSymbol = new Uint8Array(sites.count).fill(1)
  for (const { site } of pins) keepsSymbol[site] = sites.keepsSymbol[site]
  return keepsSymbol
}

export function sheetArrays({ problem, pins, search, start, only }: SolveRequest): Input[] {
  const { count, keepsSymbol } = problem.sites
  const isMovable = new Int32Array(count).fill(only ? 0 : 1)
  for (const site of only ?? []) isMovable[site] = 1
  const { form, left, top } = start ?? emptySolution(count)
  return [
    ...problemArrays(problem, search.mode === 'label-all' ? everySymbol(problem, pins) : keepsSymbol),
    ...pinArrays(pins),
    isMovable,
    form,
    left,
    top,
  ]
}

export function settingsArrays({ mode, init = 'onion', without = [], preference = [] }: SearchSettings): Input[] {
  return [
    Int32Array.of(+(mode === 'label-all'), STARTS.indexOf(init)),
    ints(without.map((operator) => OPERATORS.indexOf(operator))),
    aimByPreference(preference),
  ]
}

export function solutionOf([form, left, top]: ArrayBuffer[]): Solution {
  return { form: new Int32Array(form), left: new Float64Array(left), top: new Float64Array(top) }
}
