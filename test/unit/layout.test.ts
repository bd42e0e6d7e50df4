import { ESLint } from 'eslint'
import { describe, expect, it } from 'vitest'
import { importFaults } from '../../scripts/check-imports'

// `npm run lint` runs these checks on src. Here they are shown to find what they are for.

describe('the check of imports', () => {
  it('passes imports that run one way', () => {
    const sources = {
      'shared/geo/box.ts': "import { UserError } from '../user-error'",
      'shared/user-error.ts': '',
      'shared/data/table.ts': "import type { Box } from '../geo/box'\n// import '../protocol/ipc'",
      'shared/protocol/ipc.ts': "import { z } from 'zod'\nexport * from '../data/table'",
      'main/app.ts': "import '../shared/protocol/ipc'",
    }
    expect(importFaults(sources)).toEqual([])
  })

  it.each<[string, Record<string, string>, RegExp]>([
    [
      'a type imported against the order',
      { 'shared/data/a.ts': "import type { B } from '../drawing/b'", 'shared/drawing/b.ts': '' },
      /data\/a\.ts imports shared\/drawing\/b\.ts, against the order/,
    ],
    ['a folder that has no place in the order', { 'shared/utils/a.ts': '' }, /shared\/utils has no place/],
    [
      'a circle of files',
      { 'main/a.ts': "import './b'", 'main/b.tsx': "export { c } from './c'", 'main/c.ts': "await import('./a')" },
      /^Files import each other(.*\n.*imports){3}/,
    ],
    [
      'a circle of folders in which no files form one',
      {
        'renderer/page/x/a.ts': "import '../../sheet/y/b'",
        'renderer/sheet/y/b.ts': '',
        'renderer/sheet/z/c.ts': "import '../../page/w/d'",
        'renderer/page/w/d.ts': '',
      },
      /folders renderer\/(page|sheet)\/ and renderer\/(page|sheet)\/ import each other/,
    ],
  ])('finds %s', (_, sources, fault) => {
    expect(importFaults(sources)).toEqual([expect.stringMatching(fault)])
  })
})

it('the linter refuses a WeakMap that a module owns, and allows one that an object owns', async () => {
  const source = [
    'export const refused = new WeakMap()',
    'export const alsoRefused = { inner: new WeakMap() }',
    'export class Owner {',
    '  static refused = new WeakMap()',
    '  allowed = new WeakMap()',
    '}',
    'export const allowed = (): object => new WeakMap()',
  ]
  const [{ messages }] = await new ESLint().lintText(source.join('\n'), { filePath: 'src/shared/data/example.ts' })
  expect(messages.map(({ line, ruleId }) => [line, ruleId])).toEqual(
    [1, 2, 4].map((line) => [line, 'no-restricted-syntax']),
  )
})
