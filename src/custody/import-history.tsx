import { useState, type ReactNode } from 'react';
import { importHistory, type Imported } from '../history/history-file.ts';
import { announceChange } from '../shared/news.ts';
import { FileField } from '../ui/file-field.tsx';
import { Loading, Notice } from '../ui/notice.tsx';
import { count } from '../ui/text.tsx';
import { useAction } from '../ui/use-action.ts';

function inWords({ signatures, duplicates, agentKeys, keyNames, files }: Imported): string {
  const taken = [
    signatures && count(signatures, 'signature'),
    agentKeys && count(agentKeys, 'agent key'),
    keyNames && count(keyNames, 'key name'),
    files && count(files, 'file name'),
  ].filter((part) => part !== 0);
  const known = duplicates
    ? ` ${count(duplicates, 'signature')} ${duplicates === 1 ? 'was' : 'were'} here already.`
    : '';
  return taken.length
    ? `Imported ${new Intl.ListFormat('en-GB').format(taken)}.${known}`
    : 'This browser already had everything in that file.';
}

/** Takes over what another browser knew about these keys. */
export function ImportHistory({ ownerPublicKey }: { ownerPublicKey: string }): ReactNode {
  const [imported, setImported] = useState<Imported>();
  const take = useAction(async (file: File) => {
    setImported(undefined);
    setImported(await importHistory(ownerPublicKey, file).finally(announceChange));
  });
  return (
    <>
      <FileField
        label="History to import"
        hint="In the other browser, open Keys, then the signing log, and choose Export JSON. It brings the names of your keys, agents and files."
        error={take.error}
        onClear={() => setImported(undefined)}
        onFiles={([file]) => file && take.run(file)}
      />
      {take.pending && <Loading>Checking each signature…</Loading>}
      {imported && <Notice tone="good">{inWords(imported)}</Notice>}
    </>
  );
}
