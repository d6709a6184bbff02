/**
 * Hands over a picture that is pasted anywhere on the page, until the returned function is called. Text that is pasted
 * into a field is left to the field, even where an office program has put a picture of it on the clipboard too.
 */
export function onPastedPicture(take: (file: File) => void): () => void {
  function paste(event: ClipboardEvent): void {
    const { clipboardData, target } = event;
    // A PDF counts as a picture, since it can hold a printed or scanned sheet.
    const picture = [...(clipboardData?.files ?? [])].find(({ type }) => /^image\/|^application\/pdf$/.test(type));
    if (!picture || event.defaultPrevented) return;
    const typing = target instanceof Element && target.matches('textarea, input:not([type=file])');
    const text = clipboardData?.getData('text/plain').trim();
    // A file manager adds the name of a copied file as text.
    const hasOwnText = Boolean(text) && !text?.endsWith(picture.name);
    if (typing && hasOwnText) return;
    event.preventDefault();
    take(picture);
  }
  document.addEventListener('paste', paste);
  return () => document.removeEventListener('paste', paste);
}
