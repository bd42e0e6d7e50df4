import { floats, Floats, ints, Ints } from '../arrays'
import { Layout } from './layout'

/** For each change to a layout, the site and the place that it had before. */
export class Journal {
  length: i32 = 0
  site: Ints = ints(64)
  candidate: Ints = ints(64)
  left: Floats = floats(64)
  top: Floats = floats(64)

  constructor(private readonly layout: Layout) {}

  record(site: i32): void {
    const at = this.length++
    if (at === this.site.length) this.grow()
    this.site[at] = site
    this.candidate[at] = this.layout.candidate[site]
    this.left[at] = this.layout.left[site]
    this.top[at] = this.layout.top[site]
  }

  private grow(): void {
    this.site = this.site.concat<Ints>(this.site)
    this.candidate = this.candidate.concat<Ints>(this.candidate)
    this.left = this.left.concat<Floats>(this.left)
    this.top = this.top.concat<Floats>(this.top)
  }
}
