declare module 'mproj' {
  /** Angles are in radians. */
  export interface Proj {
    lam0: number
    phi0: number
    from_greenwich: number
    to_meter: number
    a_orig: number
    es_orig: number
    /** Metres, radians, and the scale as a factor; 0 in its place when there are only three values. */
    datum_params: number[]
    a: number
    es: number
    /** On an earth of radius 1, about the central meridian. Each fills in its second argument. */
    fwd?: (from: Angles, to: Plane) => void
    inv?: (from: Plane, to: Angles) => void
  }
  export interface Angles {
    lam: number
    phi: number
  }
  export interface Plane {
    x: number
    y: number
  }
  const mproj: {
    pj_add(init: (projection: Proj) => void, method: string): void
    pj_init(definition: string): Proj
    /** Both change their first argument, and give Infinity for a point that they cannot convert. */
    pj_fwd(position: Angles, projection: Proj): Plane
    pj_inv(position: Plane, projection: Proj): Angles
  }
  export default mproj
}
