import { useState, type ReactNode } from 'react';
import { readContractAddress } from '../../witnessing/verdicts/contract-address.ts';
import { asError } from '../../lib/as-error.ts';
import { Labelled, VERBATIM } from '../../ui/form.tsx';

interface Typed {
  address?: string;
  error?: Error;
}

function readTyped(text: string): Typed {
  try {
    return text.trim() ? { address: readContractAddress(text) } : {};
  } catch (error) {
    return { error: asError(error) };
  }
}

/** The optional field for the organisation's ID. While it has an error, no verdict may be shown. */
export function useExpectedContract(): Typed & { field: ReactNode } {
  const [typed, setTyped] = useState<Typed>({});
  const field = (
    <Labelled
      label="The organisation’s Witnium ID"
      hint="Optional. Paste the ID that they gave you, and nobody else’s witness will pass."
      error={typed.error}
      mono
    >
      {(control) => <input {...control} {...VERBATIM} onChange={(event) => setTyped(readTyped(event.target.value))} />}
    </Labelled>
  );
  return { ...typed, field };
}
