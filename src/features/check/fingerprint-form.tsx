import { useState, type ReactNode } from 'react';
import { readFingerprint } from '../../witnessing/fingerprints/fingerprint.ts';
import { asError } from '../../lib/as-error.ts';
import { Button } from '../../ui/button.tsx';
import { Form, Labelled, VERBATIM } from '../../ui/form.tsx';
import { Row } from '../../ui/layout.tsx';

interface Props {
  onFingerprint: (dataHash: string) => void;
  /** Called when the text changes, so that no answer about the previous text stays on show. */
  onEdit: () => void;
}

export function FingerprintForm({ onFingerprint, onEdit }: Props): ReactNode {
  const [error, setError] = useState<Error>();

  function submit(text: string): void {
    try {
      onFingerprint(readFingerprint(text));
    } catch (failure) {
      setError(asError(failure));
    }
  }

  function edit(): void {
    setError(undefined);
    onEdit();
  }
  return (
    <Form onSubmit={(values) => submit(values('fingerprint'))}>
      <Labelled label="Fingerprint to check" hint="The SHA-256 of the content." name="fingerprint" error={error} mono>
        {(control) => <input {...control} {...VERBATIM} autoFocus onChange={edit} />}
      </Labelled>
      <Row>
        <Button type="submit">Check fingerprint</Button>
      </Row>
    </Form>
  );
}
