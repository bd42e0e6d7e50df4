import { ints, Ints } from './arrays'

/** Distinct sites, in the order in which they were added. */
export class SiteSet {
  readonly sites: i32[] = []
  private readonly isMember: Ints

  constructor(siteCount: i32) {
    this.isMember = ints(siteCount)
  }

  has(site: i32): bool {
    return this.isMember[site] !== 0
  }

  add(site: i32): void {
    if (this.has(site)) return
    this.isMember[site] = 1
    this.sites.push(site)
  }

  addAll(sites: i32[]): SiteSet {
    for (let at = 0; at < sites.length; at++) this.add(sites[at])
    return this
  }

  /** Takes as long as the set is large, however many sites there are. */
  clear(): SiteSet {
    while (this.sites.length) this.isMember[this.sites.pop()] = 0
    return this
  }
}
