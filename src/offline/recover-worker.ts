// The parser worker of recover.html. It only finds records, and has no PDF library.
import { serveJob } from '../readers/worker/serve-job.ts';
import type { FileContent, FileToOpen } from '../readers/open-file.ts';
import type { RecordSource } from '../recovery/recovery-file.ts';
import { searchContent, searchFile } from '../recovery/search/search-file.ts';
import { MemoryBlob } from './memory-blob.ts';

/** Null where this worker cannot read files at all, which is the case in WebKit for a page that is opened from disk. */
async function searchFileIfAble(input: FileToOpen, onProgress: () => void): Promise<RecordSource | null> {
  try {
    await new Blob(['test']).arrayBuffer();
  } catch {
    return null;
  }
  return searchFile(input, onProgress);
}

/** The page's second try in such a browser, with content that it has read itself. */
function searchWithoutBlobs(content: FileContent, onProgress: () => void): Promise<RecordSource> {
  Reflect.set(globalThis, 'Blob', MemoryBlob);
  return searchContent(content, onProgress);
}

serveJob((input: FileToOpen | FileContent, onProgress) =>
  'file' in input ? searchFileIfAble(input, onProgress) : searchWithoutBlobs(input, onProgress),
);
