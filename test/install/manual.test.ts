import { expect, test } from 'vitest'
import { runExamplesOf } from '../support/doc-examples.js'
import { manifest } from './project.js'

test('the npm scripts use nothing that cmd.exe lacks', () => {
  for (const script of Object.values(manifest.scripts)) {
    expect(script).not.toMatch(/['$;`]|(?:^|&& )(?:\w+=|rm |cp |mv |mkdir |sh |bash |\.\/)/)
  }
})

test('the examples in docs/install.md run', () => runExamplesOf('docs/install.md'))
