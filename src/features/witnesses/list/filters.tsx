import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { useAccount } from '../../../session/session.ts';
import { Field, Labelled } from '../../../ui/form.tsx';
import { inert } from '../../../lib/inert.ts';
import { fingerprint } from '../../../vault/format.ts';
import type { DateRange } from './date-range.ts';
import { useSignerName } from './queries.ts';

/** The signer is kept in the address, so that the list of agents can link to one agent's witnesses. */
export function useChosenSigner(): string | undefined {
  const [params] = useSearchParams();
  const signer = params.get('signer')?.toLowerCase() ?? '';
  return /^[0-9a-f]{64}$/.test(signer) ? signer : undefined;
}

export function SignerFilter({ disabled }: { disabled: boolean }): ReactNode {
  const [, setParams] = useSearchParams();
  const signer = useChosenSigner();
  const signerName = useSignerName();
  const keys = new Set(useAccount().signingKeys?.map(({ publicKey }) => publicKey));
  if (signer) keys.add(signer);

  /** Two keys can have the same name, so each option ends in its key's fingerprint. */
  function optionText(key: string): string {
    const name = signerName(key);
    return name.endsWith(fingerprint(key)) ? name : `${inert(name)} (${fingerprint(key)})`;
  }
  return (
    <Labelled label="Signed by">
      {(props) => (
        <select
          {...props}
          disabled={disabled}
          value={signer ?? ''}
          onChange={({ target: { value } }) => setParams(value ? { signer: value } : {}, { replace: true })}
        >
          <option value="">Anyone</option>
          {[...keys].map((key) => (
            <option key={key} value={key}>
              {optionText(key)}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

interface DateFilterProps {
  range: DateRange;
  disabled: boolean;
  onChange: (range: DateRange) => void;
}

export function DateFilter({ range, disabled, onChange }: DateFilterProps): ReactNode {
  // Without a maximum, Chromium lets the year run to six digits.
  const common = { type: 'date', max: '9999-12-31', disabled };
  return (
    <>
      <Field {...common} label="From date" onChange={({ target }) => onChange({ ...range, from: target.value })} />
      <Field {...common} label="To date" onChange={({ target }) => onChange({ ...range, to: target.value })} />
    </>
  );
}
