import { CircleCheck, Download, Printer, User } from 'lucide-react';
import type { ReactNode } from 'react';
import { kitFile, type Kit } from '../../../recovery/paper/kit.ts';
import { Button } from '../../../ui/button.tsx';
import { download } from '../../../ui/download.ts';
import { inert } from '../../../ui/inert.ts';
import { Muted, Row, ScreenReaderOnly } from '../../../ui/layout.tsx';
import { Item, List } from '../../../ui/list.tsx';
import { Failure } from '../../../ui/notice.tsx';
import { PrintButton } from '../../../ui/print-button.tsx';
import { Name } from '../../../ui/text.tsx';
import { useAction } from '../../../ui/use-action.ts';
import { KitSheet } from './kit-sheet.tsx';

interface Props {
  kits: Kit[];
  /** The numbers of the kits that were saved or printed. */
  taken: number[];
  onTaken: (number: number) => void;
  onDone: () => void;
}

export function HandOut({ kits, taken, onTaken, onDone }: Props): ReactNode {
  const missing = kits.find(({ number }) => !taken.includes(number));
  const finish = useAction(async () => {
    if (missing)
      throw new Error(`Print or save a kit for ${inert(missing.holder)} first. It cannot be made again later.`);
    onDone();
  });

  function save(kit: Kit): void {
    const { name, text } = kitFile(kit);
    download(name, text);
    onTaken(kit.number);
  }
  return (
    <>
      <p>
        Print or save each kit, and give it to its holder alone. They can be made only now. Keep no copies: enough kits
        in one place, such as your downloads, open the keys.
      </p>
      <List>
        {kits.map((kit) => {
          const whose = <ScreenReaderOnly> for {kit.holder}</ScreenReaderOnly>;
          const done = taken.includes(kit.number);
          return (
            <Item
              key={kit.number}
              icon={done ? <CircleCheck /> : <User />}
              actions={
                <>
                  <PrintButton
                    label={
                      <>
                        <Printer />
                        Print kit{whose}
                      </>
                    }
                    onPrint={() => onTaken(kit.number)}
                  >
                    <KitSheet kit={kit} />
                  </PrintButton>
                  <Button onClick={() => save(kit)}>
                    <Download />
                    Save kit{whose}
                  </Button>
                </>
              }
            >
              <h3>
                <Name>{kit.holder}</Name>
              </h3>
              <Muted>{done ? 'Printed or saved' : 'No kit yet'}</Muted>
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
