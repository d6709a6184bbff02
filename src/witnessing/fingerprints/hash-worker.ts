import { digestFile, type Digest, type ReadFailure } from './digest.ts';

/** The worker reports fractions of a large file as it goes, and then a result for each file, in order. */
export type HashMessage = { fraction: number } | { results: (Digest | ReadFailure)[] };

const reply = (message: HashMessage): void => postMessage(message);

// The files of one message are read side by side, since most of a small file's time goes on opening it.
addEventListener('message', ({ data: files }: MessageEvent<Blob[]>) => {
  const digests = files.map((file) => digestFile(file, (fraction) => reply({ fraction })));
  void Promise.all(digests).then((results) => reply({ results }));
});
