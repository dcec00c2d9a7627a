import { QieciError } from '../errors.js'

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'the link leads back to itself',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EROFS: 'the disk is read-only',
}

/** Turns a failed system call into a coded error that names the file. Any other error is returned as it is. */
export function fileError(error: unknown, file: string): unknown {
  const { code = '', syscall, message } = (error ?? {}) as NodeJS.ErrnoException
  if (!syscall) return error
  return new QieciError(code === 'ENOENT' ? 'NOT_FOUND' : 'IO_ERROR', CAUSES[code] ?? message, { file, cause: error })
}
