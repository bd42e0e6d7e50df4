import { MENU_NAMES, type MenuEntry, type MenuModel, type MenuSection } from '../../shared/protocol/ipc'
import { askDesktop, onDesktopEvent } from '../bridge'
import { currentLabel, isEnabled, runCommand, useCommandSections, type Command } from './command'
import { commitTyping, hasTypingToUndo, isDialogOpen, isTyping } from './keys'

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
    if (event.type !== 'command') return
    // On macOS a text field gets this key only by way of the menu.
    if (event.id === 'select-all' && isTyping()) return void document.execCommand('selectAll')
    const servesTyping = hasTypingToUndo() && (event.id === 'undo' || event.id === 'redo')
    if (isDialogOpen() && !servesTyping) return
    if (!servesTyping) commitTyping()
    runCommand(event.id)
  })
}

function menuModel(): MenuModel {
  return MENU_NAMES.map((name) => {
    const sections = new Map<number | string, MenuSection>()
    for (const { menu, order, commands, submenu } of useCommandSections.getState().sections) {
      if (menu !== name || commands.length === 0) continue
      const place = submenu ?? Math.floor(order)
      sections.set(place, { submenu, entries: [...(sections.get(place)?.entries ?? []), ...commands.map(menuEntry)] })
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
