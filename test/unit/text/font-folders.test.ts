import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { facesIn, fontAssetFolders, systemFontFolders } from '../../../src/main/fonts/installed-fonts'
import { scratchFolder } from '../../support/scratch-folder'
import { BUNDLED_FONT } from '../../support/test-fonts'

it('finds the fonts among the assets of macOS, and searches no other asset', () => {
  const assets = scratchFolder()
  const fonts = [
    'com_apple_MobileAsset_Font7',
    'com_apple_MobileAsset_Font8',
    'PreinstalledAssetsV2/InstallWithOs/com_apple_MobileAsset_Font7',
    'com_apple_MobileAsset_DictionaryServices',
  ].map((kind) => join(assets, kind, '3419f2a4.asset', 'AssetData', 'Face.ttf'))
  for (const font of fonts) cpSync(BUNDLED_FONT, font)
  expect(facesIn(fontAssetFolders(assets)).map(({ path }) => path)).toEqual(fonts.slice(0, 3))
  expect(fontAssetFolders(join(assets, 'absent'))).toEqual([])
})

it("looks for fonts in the system's folders and in the user's", () => {
  const env = { WINDIR: 'D:\\Windows', LOCALAPPDATA: 'D:\\Users\\Ann\\AppData\\Local' }
  expect(systemFontFolders('win32', env, 'D:\\Users\\Ann')).toEqual([
    'D:\\Windows\\Fonts',
    'D:\\Users\\Ann\\AppData\\Local\\Microsoft\\Windows\\Fonts',
  ])
  expect(systemFontFolders('darwin', {}, '/Users/ann')).toContain('/Users/ann/Library/Fonts')
  expect(systemFontFolders('linux', { XDG_DATA_DIRS: '/opt/share' }, '/home/ann')).toEqual([
    '/opt/share/fonts',
    '/home/ann/.local/share/fonts',
    '/home/ann/.fonts',
  ])
})
