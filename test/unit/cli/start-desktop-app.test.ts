import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { cpSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { zipSync } from 'fflate'
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import manifest from '../../../package.json'
import { executableIn, findElectron } from '../../../src/main/cli/find-electron'
import { sandboxRemedy } from '../../../src/main/cli/start-desktop-app'
import { scratchFolder } from '../../support/scratch-folder'

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

describe.runIf(process.platform === 'linux')("Electron's first download", () => {
  /** Electron's real package and installer, with a local mirror whose release holds one small file. */
  async function installation() {
    const root = realpathSync(scratchFolder())
    const folder = join(root, 'node_modules', 'electron')
    for (const file of ['package.json', 'index.js', 'install.js'])
      cpSync(`node_modules/electron/${file}`, join(folder, file))
    symlinkSync(realpathSync('node_modules'), join(folder, 'node_modules'))
    const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    const zip = zipSync({ electron: Buffer.from('the executable') })
    const checksums = {
      [`electron-v${version}-linux-${process.arch}.zip`]: createHash('sha256').update(zip).digest('hex'),
    }
    writeFileSync(join(folder, 'checksums.json'), JSON.stringify(checksums))

    let requests = 0
    const mirror = createServer((_, response) => {
      requests++
      response.setHeader('Content-Length', zip.length).end(zip)
    })
    await once(mirror.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void mirror.close())
    vi.stubEnv('ELECTRON_MIRROR', `http://127.0.0.1:${(mirror.address() as AddressInfo).port}/`)
    vi.stubEnv('electron_config_cache', join(root, 'cache'))
    for (const name of ['ELECTRON_OVERRIDE_DIST_PATH', 'ELECTRON_GET_USE_PROXY', 'HTTPS_PROXY', 'https_proxy'])
      vi.stubEnv(name, undefined)
    const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
    return { root, mirror, requests: () => requests, printed: () => stderr.mock.calls.map(([text]) => text).join('') }
  }

  it('shows its progress, and happens once', async () => {
    const { root, requests, printed } = await installation()
    expect(readFileSync(await findElectron(root), 'utf8')).toBe('the executable')
    await findElectron(root)
    expect(printed().match(/Downloading Electron 45|100% of 1 MB/g)).toHaveLength(2)
    expect(requests()).toBe(1)
  })

  it('gives the real cause of a failure, and the proxy setting that is missing', async () => {
    const { root, mirror } = await installation()
    await once(mirror.close(), 'close')
    await expect(findElectron(root)).rejects.toThrow(
      /ECONNREFUSED.*set ELECTRON_GET_USE_PROXY=1 and HTTPS_PROXY.*OVERRIDE_DIST_PATH/,
    )
    vi.stubEnv('HTTPS_PROXY', process.env.ELECTRON_MIRROR)
    await expect(findElectron(root)).rejects.toThrow(
      'HTTPS_PROXY is ignored unless you also set ELECTRON_GET_USE_PROXY=1',
    )
  })

  it('says why it could not be unpacked', async () => {
    const { root } = await installation()
    writeFileSync(join(root, 'node_modules', 'electron', 'dist'), 'a file in the way')
    await expect(findElectron(root)).rejects.toThrow(/could not be unpacked into .*electron \(\w*Error/)
  })
})

it("names each system's executable in an unpacked Electron as Electron's installer does", async () => {
  const installer = readFileSync('node_modules/electron/install.js', 'utf8')
  const names = (['linux', 'win32', 'darwin'] as const).map((system) => executableIn('', system).replaceAll('\\', '/'))
  expect(names).toEqual(['electron', 'electron.exe', 'Electron.app/Contents/MacOS/Electron'])
  for (const name of names) expect(installer).toContain(`return '${name}'`)
  const folder = scratchFolder()
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', folder)
  await expect(findElectron()).rejects.toThrow(`There is no Electron at ${executableIn(folder)}`)
})

it('blames AppArmor only where its rule is on', () => {
  const rule = join(scratchFolder(), 'rule')
  expect(sandboxRemedy('/opt/electron', rule)).not.toContain('AppArmor')
  writeFileSync(rule, '1\n')
  expect(sandboxRemedy("/home/o'neil/electron", rule)).toMatch(
    /AppArmor.*chmod 4755 '.home.o'\\''neil.chrome-sandbox'$/,
  )
})

it('depends on exact versions of the libraries whose private parts are called', () => {
  for (const name of ['fontkit', 'harfbuzzjs', 'lcms-wasm', 'pdfkit'] as const) {
    expect(manifest.dependencies[name]).toMatch(/^\d+\.\d+\.\d+$/)
  }
})
