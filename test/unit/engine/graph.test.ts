import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ThreadCrew } from '../../../src/main/solver/thread-crew'
import { readProblem } from '../../../src/main/solver/read-problem'
import { graphOf } from '../../../src/shared/engine/graph/conflict-graph'
import { solveGraph } from '../../../src/shared/engine/graph/solve-graph'
import { runShallot } from '../../support/run-shallot'
import { scratchFolder } from '../../support/scratch-folder'

describe('a conflict graph', () => {
  it('frees as many labels as brute force, and no move would leave fewer overlaps', async () => {
    const [sites, each] = [6, 3]
    const candidate = fc.nat(sites * each - 1)
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(fc.tuple(candidate, candidate), { maxLength: 90, size: 'max' }),
        async (edges) => {
          const neighbours = Array.from({ length: sites * each }, (_, at) =>
            edges.filter(([a]) => a === at).map(([, b]) => b),
          )
          const score = (positions: ArrayLike<number>) => {
            const isChosen = (at: number) => positions[Math.floor(at / each)] === at % each
            const overlaps = edges.filter(([a, b]) => a !== b && isChosen(a) && isChosen(b))
            return -100 * new Set(overlaps.flat()).size - new Set(overlaps.map((pair) => [...pair].sort().join())).size
          }
          const all = Array.from({ length: each ** sites }, (_, code) =>
            [...code.toString(each).padStart(sites, '0')].map(Number),
          )
          const found = await solveGraph(graphOf(neighbours, each), { mode: 'label-all', seed: 1 }, new ThreadCrew(1))
          const spoiled = (points: number) => Math.floor(-points / 100)
          expect(spoiled(score(found))).toBe(spoiled(Math.max(...all.map(score))))
          const oneMoveAway = all.filter(
            (other) => other.filter((position, site) => position !== found[site]).length <= 1,
          )
          expect(score(found)).toBe(Math.max(...oneMoveAway.map(score)))
        },
      ),
      { seed: 1, numRuns: 30, endOnFailure: true },
    )
  })
})

describe('shallot solve', () => {
  const scene = {
    frame: [100, 100],
    radius: 1,
    offset: 2,
    sites: [
      { x: 50, y: 50, w: 20, h: 8, weight: 1 },
      { x: 9, y: 9, w: 200, h: 8 },
    ],
  }

  it('writes the placement of a scene, and of a gzipped graph', () => {
    const folder = scratchFolder()
    const solve = (name: string, content: string | Buffer) => {
      writeFileSync(join(folder, name), content)
      expect(runShallot(folder, 'solve', name, '-o', 'out.json').status).toBe(0)
      return JSON.parse(readFileSync(join(folder, 'out.json'), 'utf8'))
    }
    const corner = [expect.closeTo(50 + Math.SQRT2), expect.closeTo(42 - Math.SQRT2)]
    expect(solve('scene.json', JSON.stringify(scene))).toEqual({ labels: [corner, null], ms: expect.any(Number) })
    expect(solve('graph.dat.gz', gzipSync('2 2\n3 2 3 4\n2 1 3\n3 4 1 2\n2 3 1\n')).positions).toEqual([1, 1])
  })

  it.each([
    ['{"frame": [1', /not valid JSON/],
    [JSON.stringify({ ...scene, sites: [{ x: 1, y: 1, w: -2, h: 1 }] }), /sites\.0\.w is wrong/],
    ['Dear cartographer', /neither a scene nor a conflict graph/],
    ['2 2 1 2 1 1', /ends at candidate 3 of 4/],
    ['1 2 1 2 1 7', /names a candidate 7/],
    ['1 1 0 5', /goes on after/],
    [gzipSync('1 1 0').subarray(0, 12), /damaged gzip/],
  ])('refuses bad problem %#', async (content, cause) => {
    const path = join(scratchFolder(), 'bad.dat')
    writeFileSync(path, content)
    await expect(readProblem(path)).rejects.toMatchObject({ name: 'UserError', message: expect.stringMatching(cause) })
  })
})
