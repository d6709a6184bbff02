export function checkPageUrl(): string {
  return `${location.origin}${import.meta.env.BASE_URL}check`;
}

/** Where anyone can check a file against this witness. `readLink` reads it back. */
export function checkLink(contract: string, id: string): string {
  return `${checkPageUrl()}?${new URLSearchParams({ contract, witness: id }).toString()}`;
}
