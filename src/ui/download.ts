export function download(name: string, content: Blob | string, type = 'application/json'): void {
  const url = URL.createObjectURL(typeof content === 'string' ? new Blob([content], { type }) : content);
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  // Safari reads the URL only after its "allow downloads" prompt is answered.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
