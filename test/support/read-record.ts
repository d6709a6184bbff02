import { readRecordSource } from '../../src/recovery/read-record-source.ts';
import { ShareCollector } from '../../src/recovery/kits/share-collector.ts';

/** Gives a file to the collector as Restore does, and resolves to the record that Restore would then show. */
export async function chooseFile(...parts: (string | Uint8Array | ArrayBuffer)[]) {
  const collector = new ShareCollector();
  await collector.addSources([new Blob(parts as BlobPart[])], readRecordSource);
  return collector.state.file!;
}
