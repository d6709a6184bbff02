import { useState, type ReactNode } from 'react';
import { asError } from '../../../lib/as-error.ts';
import { Button } from '../../../ui/button.tsx';
import { Form, Labelled, VERBATIM } from '../../../ui/form.tsx';
import { Card, Row } from '../../../ui/layout.tsx';
import { readFingerprint } from '../../../witnessing/fingerprints/fingerprint.ts';

interface Props {
  disabled: boolean;
  onWitness: (dataHash: string) => void;
  onLookUp: (dataHash: string) => void;
  /** Called when the text changes, so that no answer about the previous text stays on show. */
  onEdit: () => void;
}

export function FingerprintForm({ disabled, onWitness, onLookUp, onEdit }: Props): ReactNode {
  const [{ text, error }, setEntry] = useState<{ text: string; error?: Error }>({ text: '' });

  function submit(take: (dataHash: string) => void): void {
    try {
      if (!disabled) take(readFingerprint(text));
    } catch (failure) {
      setEntry({ text, error: asError(failure) });
    }
  }

  function edit(edited: string): void {
    setEntry({ text: edited });
    onEdit();
  }
  return (
    <Card title="Use a fingerprint">
      <Form onSubmit={() => submit(onWitness)}>
        <Labelled
          label="Fingerprint"
          hint="The SHA-256 of something that is not a file on this computer."
          error={error}
          mono
        >
          {(control) => (
            <input
              {...control}
              {...VERBATIM}
              autoFocus
              readOnly={disabled}
              value={text}
              onChange={({ target }) => edit(target.value)}
            />
          )}
        </Labelled>
        <Row>
          <Button type="submit" variant="primary" disabled={disabled}>
            Witness fingerprint
          </Button>
          <Button disabled={disabled} onClick={() => submit(onLookUp)}>
            Look up fingerprint
          </Button>
        </Row>
      </Form>
    </Card>
  );
}
