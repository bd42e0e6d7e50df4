// The kernel's view of ../problem.ts, which says what each field means.
import { floats, Floats, ints, Ints } from './arrays'
import { Box, BoxList } from './box'
import { receive, receiveSites, send } from './host'

export const UNPLACED: i32 = -1

export class Sites {
  readonly count: i32

  constructor(
    readonly x: Floats,
    readonly y: Floats,
    readonly radius: Floats,
    readonly weight: Floats,
    readonly favouredAngle: Floats,
    readonly keepsSymbol: Ints,
    readonly firstForm: Ints,
  ) {
    this.count = x.length
  }

  static receive(): Sites {
    const x = receive<f64>()
    const count = x.length
    return new Sites(
      x,
      receive<f64>(count),
      receive<f64>(count),
      receive<f64>(count),
      receive<f64>(count),
      receive<i32>(count),
      receive<i32>(count + 1),
    )
  }

  send(): void {
    send(this.x)
    send(this.y)
    send(this.radius)
    send(this.weight)
    send(this.favouredAngle)
    send(this.keepsSymbol)
    send(this.firstForm)
  }

  /** Whether the site has a symbol that is drawn only with its label. */
  bringsSymbol(site: i32): bool {
    return !this.keepsSymbol[site] && this.radius[site] > 0
  }
}

export class Forms {
  constructor(
    readonly width: Floats,
    readonly height: Floats,
    readonly offset: Floats,
    readonly price: Floats,
    readonly firstBox: Ints,
    readonly boxes: Floats,
  ) {}

  static receive(count: i32): Forms {
    const width = receive<f64>(count)
    const height = receive<f64>(count)
    const offset = receive<f64>(count)
    const price = receive<f64>(count)
    const firstBox = receive<i32>(count + 1)
    return new Forms(width, height, offset, price, firstBox, receive<f64>(4 * firstBox[count]))
  }

  send(): void {
    send(this.width)
    send(this.height)
    send(this.offset)
    send(this.price)
    send(this.firstBox)
    send(this.boxes)
  }

  slides(form: i32): bool {
    return this.firstBox[form] === this.firstBox[form + 1]
  }
}

export class Obstacles {
  constructor(
    readonly boxes: Floats,
    readonly segmentPrice: Floats,
    readonly segments: Floats,
  ) {}

  static receive(): Obstacles {
    const boxes = receive<f64>()
    const segmentPrice = receive<f64>()
    return new Obstacles(boxes, segmentPrice, receive<f64>(4 * segmentPrice.length))
  }

  send(): void {
    send(this.boxes)
    send(this.segmentPrice)
    send(this.segments)
  }
}

/** Pin p is the label of site[p], and covers the boxes firstBox[p] up to firstBox[p + 1]. */
export class Pins {
  constructor(
    readonly site: Ints,
    readonly firstBox: Ints,
    readonly boxes: Floats,
  ) {}

  static receive(siteCount: i32): Pins {
    const site = receiveSites(siteCount)
    const firstBox = receive<i32>(site.length + 1)
    return new Pins(site, firstBox, receive<f64>(4 * firstBox[site.length]))
  }

  send(): void {
    send(this.site)
    send(this.firstBox)
    send(this.boxes)
  }
}

export class Problem {
  readonly frame: Box
  readonly gapAcross: f64
  readonly gapDown: f64
  readonly clearance: f64
  readonly carefulWeight: f64

  /** `rules` holds the frame, and then the four numbers above. */
  constructor(
    readonly rules: Floats,
    readonly sites: Sites,
    readonly forms: Forms,
    readonly obstacles: Obstacles,
    readonly pins: Pins,
  ) {
    this.frame = new Box().read(rules, 0)
    this.gapAcross = rules[4]
    this.gapDown = rules[5]
    this.clearance = rules[6]
    this.carefulWeight = rules[7]
  }

  static receive(): Problem {
    const rules = receive<f64>(8)
    const sites = Sites.receive()
    const forms = Forms.receive(sites.firstForm[sites.count])
    return new Problem(rules, sites, forms, Obstacles.receive(), Pins.receive(sites.count))
  }

  send(): void {
    send(this.rules)
    this.sites.send()
    this.forms.send()
    this.obstacles.send()
    this.pins.send()
  }

  /** Grows `box` to hold all that a form can cover. */
  encloseForm(box: Box, site: i32, form: i32): Box {
    const forms = this.forms
    for (let index = forms.firstBox[form]; index < forms.firstBox[form + 1]; index++) box.encloseAt(forms.boxes, index)
    if (!forms.slides(form)) return box
    const x = this.sites.x[site]
    const y = this.sites.y[site]
    const across = forms.width[form] + forms.offset[form]
    const down = forms.height[form] + forms.offset[form]
    return box.enclose(x - across, y - down, x + across, y + down)
  }

  /** Lists the boxes that a placed site's label covers. */
  listCovered(list: BoxList, solution: Solution, site: i32): void {
    const forms = this.forms
    const form = this.sites.firstForm[site] + solution.form[site]
    const left = solution.left[site]
    const top = solution.top[site]
    if (forms.slides(form)) list.add(new Box().set(left, top, left + forms.width[form], top + forms.height[form]))
    else list.addRange(forms.boxes, forms.firstBox[form], forms.firstBox[form + 1])
  }
}

export class Solution {
  constructor(
    readonly form: Ints,
    readonly left: Floats,
    readonly top: Floats,
  ) {}

  static empty(count: i32): Solution {
    return new Solution(ints(count, UNPLACED), floats(count), floats(count))
  }

  static receive(count: i32): Solution {
    return new Solution(receive<i32>(count), receive<f64>(count), receive<f64>(count))
  }

  send(): void {
    send(this.form)
    send(this.left)
    send(this.top)
  }
}
