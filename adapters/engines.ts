import { checkChoice } from '../src/options.js'
import type { Engine } from './engine.js'

/** The engines that run in this process. The first needs nothing installed. */
export const LOCAL_ENGINES = ['bm25', 'lunr', 'flexsearch', 'minisearch'] as const
export type LocalEngineName = (typeof LOCAL_ENGINES)[number]

const LOADERS: Partial<Record<LocalEngineName, () => Promise<Engine>>> = {
  bm25: async () => (await import('./bm25/engine.js')).bm25Engine,
}

/** Throws MISSING_PACKAGE if the engine's host is not installed. */
export async function loadEngine(name: string): Promise<Engine> {
  const load = LOADERS[checkChoice(name, LOCAL_ENGINES, 'engine')]
  if (!load) throw new Error(`the ${name} engine is not written yet`)
  return load()
}
