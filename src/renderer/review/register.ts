import { ChevronDown, ChevronUp, Search } from 'lucide-react'
import { refreshCommandsOn, registerCommands } from '../commands/command'
import { registerPanel, showPanel } from '../panels/panels'
import { focusSheet } from '../sheet/view/sheet-map'
import { hasProject, useWorkspace } from '../store'
import { FindPanel, goToMatch, hasMatches, isAtMatch, startFinding } from './find-panel'
import { stepReview, useReview } from './review-order'
import { ReviewPanel } from './review-panel'

registerPanel({ id: 'review', title: 'Review', dock: 'left', order: 10, component: ReviewPanel })
registerPanel({ id: 'find', title: 'Find', dock: 'left', order: 20, component: FindPanel })

function hasLabelsToReview(): boolean {
  const { counts } = useWorkspace.getState()
  const { list } = useReview.getState()
  return (list === 'problems' ? counts.unplaced + counts.conflicts : counts[list]) > 0
}

function step(direction: 1 | -1): void {
  showPanel('review', { openDock: false })
  stepReview(direction)
  // The keys that follow are meant for the label.
  if (!document.activeElement?.matches('.label-list, button')) focusSheet()
}

registerCommands('Edit', 60, [
  { id: 'find-label', label: 'Find a label…', icon: Search, keys: ['Mod+F'], enabled: hasProject, run: startFinding },
  { id: 'next-match', label: 'Find the next', keys: ['F3', 'Mod+G'], enabled: hasMatches, run: () => goToMatch(1) },
  {
    id: 'previous-match',
    label: 'Find the previous',
    keys: ['Shift+F3', 'Mod+Shift+G'],
    enabled: hasMatches,
    run: () => goToMatch(-1),
  },
])
// Enter goes on through the matches, until something else is selected. It comes before the Enter that rewords.
registerCommands(null, 0, [
  { id: 'match-after-this', label: 'Find the next', keys: ['Enter'], enabled: isAtMatch, run: () => goToMatch(1) },
])
registerCommands('Labels', 80, [
  {
    id: 'next-problem',
    label: 'Next to review',
    icon: ChevronDown,
    keys: ['F8', 'J'],
    enabled: hasLabelsToReview,
    run: () => step(1),
  },
  {
    id: 'previous-problem',
    label: 'Previous to review',
    icon: ChevronUp,
    keys: ['Shift+F8', 'K'],
    enabled: hasLabelsToReview,
    run: () => step(-1),
  },
])
refreshCommandsOn(useReview, ({ list }) => list)

useWorkspace.subscribe(({ orphans }, before) => {
  if (orphans > before.orphans) showPanel('review', { openDock: false })
})
