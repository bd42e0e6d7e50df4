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
    fwd?: unknown
    inv?: unknown
  }
  const mproj: {
    pj_init(definition: string): Proj
    /** Both change their first argument, and give Infinity for a point that they cannot convert. */
    pj_fwd(position: { lam: number; phi: number }, projection: Proj): { x: number; y: number }
    pj_inv(position: { x: number; y: number }, projection: Proj): { lam: number; phi: number }
  }
  export default mproj
}
