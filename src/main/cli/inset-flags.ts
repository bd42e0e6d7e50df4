import { Option } from 'commander'
import type { FlagGroup } from './flag-group'

export const insetFlags: FlagGroup<{ inset?: string[] }> = {
  options: () => [
    new Option('--inset <w,s,e,n>', 'a further frame that shows this extent; repeatable').argParser(
      (extent, earlier: string[] = []) => [...earlier, extent],
    ),
  ],
  async apply(project, { inset = [] }) {
    if (inset.length === 0) return project
    // Loaded only now, so that the command line starts without the projections.
    const [{ withInset }, { parseBbox }] = await Promise.all([
      import('../../shared/document/frames'),
      import('../../shared/geo/choose-sheet'),
    ])
    return inset.reduce((framed, extent) => withInset(framed, { bbox: parseBbox(extent) }).project, project)
  },
}
