import { witnessLink } from './receipt.ts';

export function checkPageUrl(): string {
  return `${location.origin}${import.meta.env.BASE_URL}check`;
}

/** The link with which an outsider checks this witness, on the dashboard that is open now. */
export function checkLink(contract: string, id: string): string {
  return witnessLink(checkPageUrl(), contract, id);
}
