import { digestFile, digestJoined, type Digest, type ReadFailure } from './digest.ts';

export type HashRequest = Blob[] | { joined: Blob; sizes: number[] };

/** The worker reports fractions of a large file as it goes, and then a result for each file, in order. */
export type HashMessage = { fraction: number } | { results: (Digest | ReadFailure)[] };

const reply = (message: HashMessage): void => postMessage(message);

function digestAll(request: HashRequest): Promise<(Digest | ReadFailure)[]> {
  if ('joined' in request) return digestJoined(request.joined, request.sizes);
  // The files of one message are read side by side, since most of a small file's time goes on opening it.
  return Promise.all(request.map((file) => digestFile(file, (fraction) => reply({ fraction }))));
}

addEventListener('message', ({ data }: MessageEvent<HashRequest>) => {
  void digestAll(data).then((results) => reply({ results }));
});
