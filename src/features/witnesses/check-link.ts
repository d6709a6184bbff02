import { witnessLink } from '../../evidence/receipt.ts';

export function checkPageUrl(): string {
  return `${location.origin}${import.meta.env.BASE_URL}check`;
}

export function checkLink(contract: string, id: string): string {
  return witnessLink(checkPageUrl(), contract, id);
}
