import { setFlagsFromString } from 'node:v8';

/** On a machine with plenty of memory, V8 would let the heap grow to four times what is in use before collecting it. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=50');
}
