import type { LucideIcon } from 'lucide-react'
import { create, type StoreApi } from 'zustand'
import type { MenuName } from '../../shared/protocol/ipc'

/** One thing that the user can ask for. The menu bar, the keyboard and buttons all share it. */
export interface Command {
  id: string
  label: string
  /** Replaces `label` in menus and tooltips while it has more to say, as "Undo Move Bern" does. */
  detailedLabel?(): string | null
  icon?: LucideIcon
  /** Such as `Mod+Shift+Z`, `Delete` or `P`. Mod is Command on macOS and Ctrl elsewhere. Menus show the first. */
  keys?: string[]
  run(): unknown
  enabled?(): boolean
  /** Makes it a toggle. */
  checked?(): boolean
}

/** The commands between two separators of a menu. */
export interface CommandSection {
  /** Null for commands that have only keys and buttons. */
  menu: MenuName | null
  /** Smaller comes first in its menu. Sections whose orders have the same whole part are joined. */
  order: number
  commands: Command[]
  /** Folds them away under this name. */
  submenu?: string
}

export const useCommandSections = create<{ sections: CommandSection[] }>(() => ({ sections: [] }))

let commandsById = new Map<string, Command>()

/** A submenu takes the place of an earlier one of its name. */
export function registerCommands(menu: MenuName | null, order: number, commands: Command[], submenu?: string): void {
  const others = useCommandSections.getState().sections.filter((other) => !submenu || other.submenu !== submenu)
  const sections = [...others, { menu, order, commands, submenu }].sort((a, b) => a.order - b.order)
  commandsById = new Map(sections.flatMap(({ commands }) => commands.map((command) => [command.id, command])))
  useCommandSections.setState({ sections })
}

/** Has menus and buttons ask `enabled` and `checked` again whenever the store, or the watched part of it, changes. */
export function refreshCommandsOn<State>(store: StoreApi<State>, watched = (state: State): unknown => state): void {
  store.subscribe((state, before) => {
    if (watched(state) !== watched(before)) refreshCommands()
  })
}

let isRefreshDue = false

/** Once for all the stores that one event changes. */
export function refreshCommands(): void {
  if (isRefreshDue) return
  isRefreshDue = true
  queueMicrotask(() => {
    isRefreshDue = false
    useCommandSections.setState({})
  })
}

export function allCommands(): Command[] {
  return [...commandsById.values()]
}

export function findCommand(id: string): Command | undefined {
  return commandsById.get(id)
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true
}

export function currentLabel(command: Command): string {
  return command.detailedLabel?.() ?? command.label
}

export function runCommand(id: string): void {
  const command = findCommand(id)
  if (command && isEnabled(command)) void command.run()
}
