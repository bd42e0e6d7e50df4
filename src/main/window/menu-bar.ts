import { Menu, type MenuItemConstructorOptions } from 'electron'
import type { MenuEntry, MenuModel } from '../../shared/protocol/ipc'

const IS_MAC = process.platform === 'darwin'

/** The native menu bar. The page owns the commands, and describes them here whenever one changes. */
export class MenuBar {
  private shape = ''

  constructor(private readonly runCommand: (id: string) => void) {
    Menu.setApplicationMenu(IS_MAC ? Menu.buildFromTemplate([{ role: 'appMenu' }]) : null)
  }

  show(menus: MenuModel): void {
    // Building anew closes an open menu, so a change of state alone is made in place.
    const shape = JSON.stringify(menus, (key, value) => (key === 'enabled' || key === 'checked' ? undefined : value))
    if (shape !== this.shape) Menu.setApplicationMenu(Menu.buildFromTemplate(this.template(menus)))
    this.shape = shape

    const bar = Menu.getApplicationMenu()
    for (const entry of menus.flatMap((menu) => menu.sections.flatMap((section) => section.entries))) {
      const item = bar?.getMenuItemById(entry.id)
      if (!item) continue
      item.enabled = entry.enabled
      if (entry.checked !== undefined) item.checked = entry.checked
    }
  }

  private template(menus: MenuModel): MenuItemConstructorOptions[] {
    const bar = menus.map(({ name, sections }): MenuItemConstructorOptions => {
      const items = sections.map(({ submenu, entries }): MenuItemConstructorOptions[] =>
        submenu ? [{ label: submenu, submenu: this.items(entries) }] : this.items(entries),
      )
      if (name === 'Edit') items.splice(1, 0, [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }])
      if (name === 'View') items.push([{ role: 'togglefullscreen' }])
      if (name === 'File') items.push([{ role: IS_MAC ? 'close' : 'quit' }])
      return {
        label: name === 'Layer' ? 'La&yer' : `&${name}`,
        // A submenu joins the section above it.
        submenu: items.flatMap((section, index) =>
          index > 0 && !section[0].submenu ? [{ type: 'separator' as const }, ...section] : section,
        ),
      }
    })
    return IS_MAC ? [{ role: 'appMenu' }, ...bar.slice(0, -1), { role: 'windowMenu' }, ...bar.slice(-1)] : bar
  }

  private items(section: MenuEntry[]): MenuItemConstructorOptions[] {
    return section.map(({ id, label, keys, enabled, checked }) => ({
      id,
      label: label.replaceAll('&', '&&'),
      type: checked === undefined ? 'normal' : 'checkbox',
      enabled,
      // The page handles the keys. macOS cannot show one without also taking it, even from a text field.
      accelerator: keys && (!IS_MAC || keys.startsWith('Mod+')) ? accelerator(keys) : undefined,
      registerAccelerator: false,
      click: (item) => {
        // Electron has already flipped the tick; only the page knows whether it should be.
        if (checked !== undefined) item.checked = !item.checked
        this.runCommand(id)
      },
    }))
  }
}

function accelerator(keys: string): string {
  return keys.replace('Mod+', 'CmdOrCtrl+').replace('Arrow', '')
}
