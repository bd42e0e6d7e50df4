import { builtinModules } from 'node:module'
import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import reactHooks from 'eslint-plugin-react-hooks'
import globals from 'globals'
import typescript from 'typescript-eslint'

const node = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'Node belongs in src/main.' }
const electron = { regex: '^electron(/|$)', message: 'This code must run without Electron.' }
const dom = { regex: '^(ol|react[^/]*)(/|$)', message: 'The DOM belongs in src/renderer.' }
const folder = (names, message) => ({ regex: `^(\\.\\./)+(${names})/`, message })
const main = folder('main', 'Reach the main process through src/shared/protocol/ipc.ts.')
const renderer = folder('renderer', 'Reach the window through src/shared/protocol/ipc.ts.')
const maps = folder('geo/crs|text|colour', 'The engine knows nothing of files, fonts or maps.')

// scripts/check-imports.ts holds the folders of src/shared to their order, and finds circles.
const boundary = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } })

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ['error', 'smart'] } },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'NewExpression[callee.name=/^Weak(Map|Set)$/]:not(:function *, PropertyDefinition[static=false] *)',
          message: 'A cache belongs to the object that runs its stage, and not to a module.',
        },
      ],
    },
  },
  {
    files: ['src/renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['src/shared/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'require', '__dirname'] },
  },
  boundary(['src/shared/**'], node, electron, dom, main, renderer),
  boundary(['src/shared/engine/**'], node, electron, dom, main, renderer, maps),
  boundary(['src/main/**'], dom, renderer),
  boundary(['src/main/{cli,import,export,fonts,workspace}/**'], electron, dom, renderer),
  boundary(['src/renderer/**'], node, electron, main),
)
