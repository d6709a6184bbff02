import type { ReactNode } from 'react';
import { CodesStep, PasskeyStep } from '../../custody/protect-keys.tsx';
import { emailToShow } from '../../session/email.ts';
import { Button } from '../../ui/button.tsx';
import { Muted, Row } from '../../ui/layout.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Name } from '../../ui/text.tsx';
import type { VaultRecord } from '../../vault/format.ts';
import type { Draft } from '../../vault/secrets.ts';
import type { Details } from './create-org.ts';
import { Creating } from './creating.tsx';
import { Progress, STEP } from './progress.tsx';

interface Props {
  step: number;
  details: Details;
  draft: Draft;
  /** The address of an earlier try in this tab, whose keys this one cannot use. */
  earlierEmail?: string;
  isCreating: boolean;
  onBack: (steps: number) => void;
  onPasskeyDone: (draft: Draft) => void;
  onProtected: (record: VaultRecord) => Promise<void>;
}

/** The passkey step and the codes step. Both show the address, since it cannot be changed once the organisation is made. */
export function ProtectSteps({
  step,
  details: { orgName, email },
  draft,
  earlierEmail,
  isCreating,
  onBack,
  onPasskeyDone,
  onProtected,
}: Props): ReactNode {
  const stepProps = { draft, orgName, above: <Progress step={step} /> };
  const footer = (
    <>
      {earlierEmail && (
        <Notice tone="info" title="This address gets new keys and new vault codes">
          The earlier codes and passkey are for <Name>{emailToShow(earlierEmail)}</Name> only. Discard them, unless our
          email reached that address.
        </Notice>
      )}
      <Muted>
        Our email will go to{' '}
        <strong>
          <Name>{emailToShow(email)}</Name>
        </strong>
        .{' '}
        <Button variant="link" onClick={() => onBack(step - STEP.details)}>
          Change
        </Button>
      </Muted>
      <Row>
        <Button variant="link" onClick={() => onBack(1)}>
          Back
        </Button>
      </Row>
    </>
  );
  return step === STEP.passkey ? (
    <PasskeyStep {...stepProps} onDone={onPasskeyDone}>
      {footer}
    </PasskeyStep>
  ) : (
    <CodesStep {...stepProps} onProtected={onProtected}>
      {isCreating ? <Creating /> : footer}
    </CodesStep>
  );
}
