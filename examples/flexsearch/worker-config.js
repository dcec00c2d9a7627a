// Functions cannot be sent to a worker, so the worker imports its options from here.
import { chinese } from 'qieci/flexsearch'

export default chinese().options
