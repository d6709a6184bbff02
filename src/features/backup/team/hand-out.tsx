import { CircleCheck, Download, Printer, User } from 'lucide-react';
import type { ReactNode } from 'react';
import { kitFile, kitsOf, type Kit } from '../../../recovery/paper/kit.ts';
import { Button } from '../../../ui/button.tsx';
import { download } from '../../../ui/download.ts';
import { inert } from '../../../lib/inert.ts';
import { Muted, Row, ScreenReaderOnly } from '../../../ui/layout.tsx';
import { Item, List } from '../../../ui/list.tsx';
import { Failure } from '../../../ui/notice.tsx';
import { PrintButton } from '../../../ui/print-button.tsx';
import { Name } from '../../../ui/text.tsx';
import { useAction } from '../../../ui/use-action.ts';
import type { VaultRecord } from '../../../vault/format.ts';
import type { NewSet } from '../../../vault/secrets.ts';
import { KitSheet } from './kit-sheet.tsx';

interface Props {
  record: VaultRecord;
  set: NewSet;
  /** The numbers of the kits that were saved or printed. */
  madeKitNumbers: number[];
  onKitMade: (number: number) => void;
  onDone: () => void;
}

export function HandOut({ record, set, madeKitNumbers, onKitMade, onDone }: Props): ReactNode {
  const restoreUrl = new URL(`${import.meta.env.BASE_URL}restore`, location.origin).href;
  const kits = kitsOf(record, set, restoreUrl);
  const missing = kits.find(({ number }) => !madeKitNumbers.includes(number));
  const finish = useAction(async () => {
    if (missing)
      throw new Error(`Print or save a kit for ${inert(missing.holder)} first. It cannot be made again later.`);
    onDone();
  });

  function save(kit: Kit): void {
    const { name, text } = kitFile(kit);
    download(name, text);
    onKitMade(kit.number);
  }
  return (
    <>
      <p>
        Print or save each kit, and give it to its holder alone. They can be made only now, within 15 minutes of
        unlocking. Keep no copies: enough kits in one place, such as your downloads, open the keys.
      </p>
      <List>
        {kits.map((kit) => {
          const forHolder = <ScreenReaderOnly> for {kit.holder}</ScreenReaderOnly>;
          const isMade = madeKitNumbers.includes(kit.number);
          return (
            <Item
              key={kit.number}
              icon={isMade ? <CircleCheck /> : <User />}
              actions={
                <>
                  <PrintButton
                    label={
                      <>
                        <Printer />
                        Print kit{forHolder}
                      </>
                    }
                    documentTitle={kitFile(kit).name.replace(/\.json$/, '')}
                    onPrint={() => onKitMade(kit.number)}
                  >
                    <KitSheet kit={kit} />
                  </PrintButton>
                  <Button onClick={() => save(kit)}>
                    <Download />
                    Save kit{forHolder}
                  </Button>
                </>
              }
            >
              <h3>
                <Name>{kit.holder}</Name>
              </h3>
              <Muted>{isMade ? 'Printed or saved' : 'No kit yet'}</Muted>
            </Item>
          );
        })}
      </List>
      <Failure error={missing ? finish.error : null} />
      <Row>
        <Button variant="primary" onClick={() => finish.run()}>
          Continue
        </Button>
      </Row>
    </>
  );
}
