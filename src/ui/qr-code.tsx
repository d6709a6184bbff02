import { encodeQR } from 'qr';
import type { ReactNode } from 'react';

/** The most that one QR code holds, at the lowest error correction. */
export const QR_CAPACITY = 2953;
const CAPACITY_AT_MEDIUM = 2331;

/** It is drawn in the page, because its text can be secret. It is black on white in both themes, so that it scans. */
export function QrCode({ text, label, width }: { text: string; label: string; width: string }): ReactNode {
  const data = encodeQR(text, 'raw', { ecc: text.length > CAPACITY_AT_MEDIUM ? 'low' : 'medium', border: 4 });
  const size = data.length;
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- an <img> would need a data: URL, which the CSP refuses
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${size} ${size}`}
      style={{ width, maxWidth: '100%' }}
      shapeRendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}
