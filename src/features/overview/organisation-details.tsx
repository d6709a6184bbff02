import type { ReactNode } from 'react';
import { useOwnerKey, useVault } from '../../contract/vault-query.ts';
import { KeyChip } from '../../custody/key-chip.tsx';
import { useAccount } from '../../session/session.ts';
import { Details, Fact, Facts } from '../../ui/layout.tsx';
import { Name } from '../../ui/text.tsx';

export function OrganisationDetails(): ReactNode {
  const account = useAccount();
  const label = useVault().data?.record.account;
  const ownerKey = useOwnerKey();
  const address = account.address ?? label?.contractAddress;
  const version = account.version ?? label?.contractVersion;
  if (!address && !ownerKey) return null;
  return (
    <Details summary="Details of your organisation">
      <Facts>
        {address && (
          <Fact name="Witnium ID (your contract)">
            <KeyChip value={address} />
          </Fact>
        )}
        {ownerKey && (
          <Fact name="Owner key">
            <KeyChip value={ownerKey} />
          </Fact>
        )}
        {version && (
          <Fact name="Contract version">
            <Name>{version}</Name>
          </Fact>
        )}
      </Facts>
    </Details>
  );
}
