import { concatenate } from '../readers/concatenate.ts';

/** As much of a Blob as postal-mime needs to join the pieces of a mail, for a worker that cannot read real ones. */
export class MemoryBlob {
  readonly #pieces: Uint8Array[];

  constructor(pieces: Uint8Array[]) {
    this.#pieces = pieces;
  }

  arrayBuffer(): Promise<ArrayBuffer> {
    return Promise.resolve(concatenate(this.#pieces).buffer);
  }
}
