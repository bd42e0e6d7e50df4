import { MENU_NAMES, type MenuEntry, type MenuModel } from '../../shared/ipc'
import { askDesktop, onDesktopEvent } from '../bridge'
import { currentLabel, isEnabled, runCommand, useCommandSections, type Command } from './command'
import { isDialogOpen } from './keys'

/** Keeps the native menu bar in step with the commands, and runs the one that is chosen from it. */
export function connectMenuBar(): void {
  let shown = ''
  const show = () => {
    const menus = menuModel()
    const text = JSON.stringify(menus)
    if (text !== shown) void askDesktop('showMenus', { menus })
    shown = text
  }
  show()
  useCommandSections.subscribe(show)
  onDesktopEvent((event) => {
    if (event.type === 'command' && !isDialogOpen()) runCommand(event.id)
  })
}

function menuModel(): MenuModel {
  return MENU_NAMES.map((name) => {
    const sections = new Map<number, MenuEntry[]>()
    for (const { menu, order, commands } of useCommandSections.getState().sections) {
      const place = Math.floor(order)
      if (menu === name) sections.set(place, [...(sections.get(place) ?? []), ...commands.map(menuEntry)])
    }
    return { name, sections: [...sections.values()] }
  }).filter((menu) => menu.sections.length > 0)
}

function menuEntry(command: Command): MenuEntry {
  return {
    id: command.id,
    label: currentLabel(command).slice(0, 80),
    keys: command.keys?.[0],
    enabled: isEnabled(command),
    checked: command.checked?.(),
  }
}
