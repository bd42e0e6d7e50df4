/** What we use of LittleCMS. Profiles and transforms are addresses in its memory, and 0 is a failure. */
declare module 'lcms-wasm' {
  export interface LittleCms {
    HEAPU8: Uint8Array
    _malloc(bytes: number): number
    _cmsOpenProfileFromMem(address: number, bytes: number): number
    cmsCreate_sRGBProfile(): number
    cmsGetProfileInfoASCII(profile: number, info: number, language: string, country: string): string
    cmsCreateTransform(
      from: number,
      fromType: number,
      to: number,
      toType: number,
      intent: number,
      flags: number,
    ): number
    cmsDoTransform(transform: number, samples: number[], pixels: number): ArrayLike<number>
  }
  export function instantiate(): Promise<LittleCms>
  export const cmsInfoDescription: number
  export const cmsFLAGS_BLACKPOINTCOMPENSATION: number
  export const cmsFLAGS_NOOPTIMIZE: number
  export const INTENT_RELATIVE_COLORIMETRIC: number
  export const TYPE_RGB_16: number
  export const TYPE_CMYK_16: number
}
