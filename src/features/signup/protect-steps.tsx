import type { ReactNode } from 'react';
import { CodesStep, PasskeyStep } from '../../custody/protect-keys.tsx';
import { emailToShow } from '../../session/email.ts';
import { Button } from '../../ui/button.tsx';
import { Muted, Row } from '../../ui/layout.tsx';
import { Name } from '../../ui/text.tsx';
import type { VaultRecord } from '../../vault/format.ts';
import type { Draft } from '../../vault/secrets.ts';
import type { Details } from './create-org.ts';
import { Progress, STEP } from './progress.tsx';

interface Props {
  step: number;
  details: Details;
  draft: Draft;
  onBack: (steps: number) => void;
  onPasskeyDone: (draft: Draft) => void;
  onProtected: (record: VaultRecord) => Promise<void>;
}

/** The passkey step and the codes step. Both show the address, since it cannot be changed once the organisation is made. */
export function ProtectSteps({
  step,
  details: { orgName, email },
  draft,
  onBack,
  onPasskeyDone,
  onProtected,
}: Props): ReactNode {
  const stepProps = { draft, orgName, above: <Progress step={step} /> };
  const footer = (
    <>
      <Muted>
        Your confirmation email will go to{' '}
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
      {footer}
    </CodesStep>
  );
}
