import type { ComponentType } from 'react'
import { refreshCommandsOn, registerCommands } from '../commands/command'
import { recall, remember, usePreferences } from '../remembered'
import { hasProject } from '../store'

export type DockName = 'left' | 'right' | 'bottom'

/** A tab in one of the docks. It is mounted only while it shows, and only while a project is open. */
export interface PanelEntry {
  id: string
  title: string
  dock: DockName
  /** Smaller comes first. */
  order: number
  component: ComponentType
  keys?: string[]
}

/** Fields that another folder adds to one of the panels. */
export type SectionEntry = { order: number; slot: 'placing' | 'sheet'; component: ComponentType }

const panels: PanelEntry[] = []
const sections: SectionEntry[] = []
const byOrder = (a: { order: number }, b: { order: number }) => a.order - b.order
const MENU_ORDER: Record<DockName, number> = { left: 100, right: 200, bottom: 300 }

const MOST_REPAINTS_TO_ARRIVE = 120

refreshCommandsOn(usePreferences)

export function registerPanel(panel: PanelEntry): void {
  panels.push(panel)
  panels.sort(byOrder)
  const { id, title, dock, order, keys } = panel
  const isShown = () => isDockOpen(dock) && frontPanel(dock)?.id === id
  registerCommands('View', MENU_ORDER[dock] + order / 100, [
    {
      id: `panel-${id}`,
      label: title,
      keys,
      enabled: hasProject,
      checked: isShown,
      run: () => (isShown() && dock === 'bottom' ? setDockOpen(dock, false) : focusPanel(id)),
    },
  ])
}

export function registerSection(section: SectionEntry): void {
  sections.push(section)
  sections.sort(byOrder)
}

export function panelsIn(dock: DockName): PanelEntry[] {
  return panels.filter((panel) => panel.dock === dock)
}

export function sectionsIn(slot: SectionEntry['slot']): SectionEntry[] {
  return sections.filter((section) => section.slot === slot)
}

export function frontPanel(dock: DockName): PanelEntry | undefined {
  const id = recall(`front ${dock}`, '')
  return panelsIn(dock).find((panel) => panel.id === id) ?? panelsIn(dock)[0]
}

export function isDockOpen(dock: DockName): boolean {
  return recall(`open ${dock}`, true)
}

export function setDockOpen(dock: DockName, isOpen: boolean): void {
  remember(`open ${dock}`, isOpen)
}

/** Brings the panel to the front of its dock, and opens the dock unless told to leave a closed one alone. */
export function showPanel(id: string, { openDock = true } = {}): void {
  const panel = panels.find((each) => each.id === id)
  if (!panel) return
  remember(`front ${panel.dock}`, id)
  if (openDock) setDockOpen(panel.dock, true)
}

function focusPanel(id: string): void {
  showPanel(id)
  // The dock may still be on its way.
  const focus = (repaintsLeft: number): void => {
    const tab = document.querySelector<HTMLElement>(`[role=tab][data-key="${id}"][aria-selected=true]`)
    if (tab) tab.focus()
    else if (repaintsLeft > 0) requestAnimationFrame(() => focus(repaintsLeft - 1))
  }
  focus(MOST_REPAINTS_TO_ARRIVE)
}
