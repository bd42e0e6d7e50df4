// Writes out/THIRD-PARTY-NOTICES.md: the licence of everything that Shallot ships and did not write.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Plugin } from 'vite'

const RESOURCE_CREDITS = ['resources/CREDITS.md', 'resources/sample/CREDITS.md']
const TYPEFACE_LICENCE = 'resources/fonts/LICENSE.md'
/** No module of these is bundled, but data that was made from them is. */
const DATA_PACKAGES = ['@rapideditor/country-coder']
const PACKAGE_FOLDER = /^(.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/

interface Manifest {
  name: string
  version: string
  license?: string
  dependencies?: Record<string, string>
}

const manifestOf = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/** Of the main and page builds together, which run in one process. */
const bundledFolders = new Set<string>()

/** Give one to each build. Each writes the file with what is known so far, so the last leaves it whole. */
export function thirdPartyNotices(): Plugin {
  return {
    name: 'third-party-notices',
    writeBundle(_options, bundle) {
      const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []))
      for (const id of modules) {
        const folder = PACKAGE_FOLDER.exec(id)?.[1]
        if (folder && existsSync(join(folder, 'package.json'))) bundledFolders.add(folder)
      }
      for (const name of DATA_PACKAGES) bundledFolders.add(findPackage(name, process.cwd()))
      writeFileSync('out/THIRD-PARTY-NOTICES.md', notices([...bundledFolders, ...dependenciesOf(process.cwd())]))
    },
  }
}

/** The folders of the packages that are installed with this one, and with those. */
function dependenciesOf(folder: string, found = new Set<string>()): Set<string> {
  for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
    const installed = findPackage(name, folder)
    if (!found.has(installed)) dependenciesOf(installed, found.add(installed))
  }
  return found
}

function findPackage(name: string, from: string): string {
  const folder = join(from, 'node_modules', name)
  if (existsSync(folder)) return folder
  if (dirname(from) === from) throw new Error(`The package ${name} is not installed: run "npm ci".`)
  return findPackage(name, dirname(from))
}

function notices(folders: string[]): string {
  const packages = [...new Set(folders.map(packageNotice))].sort()
  const credits = RESOURCE_CREDITS.map((file) => readFileSync(file, 'utf8').replace(/^#/gm, '##'))
  return [
    '# Third-party notices',
    'Electron and Chromium bring their own notices, beside their executable.',
    ...credits,
    `## Source Sans 3\n\n${quoted(TYPEFACE_LICENCE)}`,
    '## Packages',
    ...packages,
  ].join('\n\n')
}

function packageNotice(folder: string): string {
  const { name, version, license = 'no licence named' } = manifestOf(folder)
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => quoted(join(folder, file)))
  return [`### ${name} ${version} (${license})`, ...texts].join('\n\n')
}

function quoted(file: string): string {
  return `~~~~~~text\n${readFileSync(file, 'utf8').trim()}\n~~~~~~`
}
