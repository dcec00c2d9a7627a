/** The lunr that a script tag or `importScripts` has loaded. */
export const installedLunrs = (): unknown[] => [(globalThis as { lunr?: unknown }).lunr]
