import type { ReactNode } from 'react';
import type { Imported } from '../history/history-file.ts';
import { importHistory } from '../history/import-history.ts';
import { count } from '../lib/count.ts';
import { announceChange } from '../lib/news.ts';
import { FileReaderField } from '../ui/file-reader-field.tsx';

function inWords({ signatures, duplicates, agentKeys, keyNames, files, events }: Imported): string {
  const counts = {
    signature: signatures,
    'agent key': agentKeys,
    'key name': keyNames,
    'file name': files,
    event: events,
  };
  const added = Object.entries(counts).flatMap(([noun, number]) => (number > 0 ? count(number, noun) : []));
  if (added.length === 0) return 'This browser already had everything in that file.';
  const imported = `Imported ${new Intl.ListFormat('en-GB').format(added)}.`;
  if (duplicates === 0) return imported;
  return `${imported} ${count(duplicates, 'signature')} ${duplicates === 1 ? 'was' : 'were'} here already.`;
}

/** Takes over what another browser knew about these keys. */
export function ImportHistory({ ownerPublicKey }: { ownerPublicKey: string }): ReactNode {
  return (
    <FileReaderField
      label="History to import"
      hint="Choose a full backup from the other browser, or its exported signing log. It brings your labels, activity and file names."
      read={(file, context) => importHistory(ownerPublicKey, file, context).finally(announceChange).then(inWords)}
    />
  );
}
