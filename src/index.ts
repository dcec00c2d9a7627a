export { type ErrorCode, QieciError } from './errors.js'
