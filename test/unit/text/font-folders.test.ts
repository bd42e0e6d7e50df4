import { expect, it } from 'vitest'
import { systemFontFolders } from '../../../src/main/fonts/installed-fonts'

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
