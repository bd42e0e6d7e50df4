import { expect, it } from 'vitest'
import { scheduleFor } from '../../../src/shared/engine/rounds'
import { makeProblem } from '../../support/engine-problems'

it.each([
  [1, [3000]],
  [4, [3000, 6000]],
  [20, [3000, 15000]],
])('gives labels of %i forms the same rounds on a sheet of any size', (count, rounds) => {
  const forms = Array.from({ length: count }, () => ({ w: 30, h: 10 }))
  for (const length of [10, 5000]) {
    const sites = Array.from({ length }, () => ({ x: 50, y: 50, forms }))
    expect(scheduleFor(makeProblem(sites)).normal).toEqual(rounds)
  }
})
