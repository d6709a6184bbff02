import type { ReactNode } from 'react';
import { useConfig } from '../../session/config.ts';
import { ExternalLink } from '../../session/external-link.tsx';
import { Muted } from '../../ui/layout.tsx';

/** Only points to the documents. The dashboard records no agreement, so it does not speak of one. */
export function LegalLinks(): ReactNode {
  const { termsUrl, privacyUrl } = useConfig().data ?? {};
  if (!termsUrl && !privacyUrl) return null;
  return (
    <Muted>
      Before you go on, read the {termsUrl && <ExternalLink href={termsUrl}>terms of service</ExternalLink>}
      {termsUrl && privacyUrl && ' and the '}
      {privacyUrl && <ExternalLink href={privacyUrl}>privacy policy</ExternalLink>}.
    </Muted>
  );
}
