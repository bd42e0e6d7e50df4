import { MENU_NAMES, type MenuModel } from '../../shared/ipc'
import { askDesktop, onDesktopEvent } from '../bridge'
import { currentLabel, isEnabled, runCommand, useCommandSections } from './command'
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
  const { sections } = useCommandSections.getState()
  return MENU_NAMES.map((name) => ({
    name,
    sections: sections
      .filter(({ menu }) => menu === name)
      .map(({ commands }) =>
        commands.map((command) => ({
          id: command.id,
          label: currentLabel(command).slice(0, 80),
          keys: command.keys?.[0],
          enabled: isEnabled(command),
          checked: command.checked?.(),
        })),
      ),
  })).filter((menu) => menu.sections.length > 0)
}
