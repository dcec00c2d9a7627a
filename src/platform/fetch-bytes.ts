import { QieciError } from '../errors.js'

export async function fetchBytes(url: string | URL): Promise<Uint8Array> {
  const file = String(url)
  let response: Response
  try {
    response = await fetch(url)
    // Development servers answer a wrong path with their front page, which would be read as a list of words.
    const isPage = response.headers.get('content-type')?.startsWith('text/html')
    if (response.ok && !isPage) return new Uint8Array(await response.arrayBuffer())
  } catch (cause) {
    throw new QieciError('NETWORK_ERROR', `could not be fetched: ${(cause as Error).message}`, { file, cause })
  }
  if (response.ok) throw new QieciError('NOT_FOUND', 'the server answered with a web page', { file })
  throw new QieciError(
    response.status === 404 ? 'NOT_FOUND' : 'NETWORK_ERROR',
    `the server answered ${response.status}`,
    { file },
  )
}
