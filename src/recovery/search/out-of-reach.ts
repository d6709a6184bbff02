// A record can lie one wrapping deeper than we read. These tell the admin how to get at it.

const MAIL_NAME = /\.(eml|msg|mbox)$/i;
const UNREAD_NAME = /\.(zip|docx|odt|pdf|png|jpe?g|heic|webp)$/i;
/** A document's own pictures, and what macOS adds to a zip. */
const PART_OF_SOMETHING_ELSE = /^(__MACOSX|word|docProps|Thumbnails|Pictures)\//;

const MAIL_HEADER = /^(mime-version|from|subject):/im;
const UNREAD_TYPE = /^content-type:\s{0,9}(image\/|application\/(pdf|zip|x-zip|msword|vnd\.(openxml|oasis)))/im;
const UNREAD_ATTACHMENT = /\bname\*?="?[^\r\n"]{0,200}\.(zip|docx|odt|pdf)\b/i;

export function adviceOnMail(text: string): string | undefined {
  if (!MAIL_HEADER.test(text) || !(UNREAD_TYPE.test(text) || UNREAD_ATTACHMENT.test(text))) return undefined;
  return 'This mail has an attachment that cannot be opened from inside it. Save the attachment, and choose that.';
}

/** `names` are the entries that were not searched. */
export function adviceOnZip(names: string[]): string | undefined {
  const files = names.filter((name) => !PART_OF_SOMETHING_ELSE.test(name));
  if (files.some((name) => MAIL_NAME.test(name))) {
    return 'This zip holds a mail. Unpack it and open the mail. Save the attachment, and choose that.';
  }
  if (!files.some((name) => UNREAD_NAME.test(name))) return undefined;
  return 'This zip holds a file that cannot be opened from inside it. Unpack the zip, and choose that file.';
}
