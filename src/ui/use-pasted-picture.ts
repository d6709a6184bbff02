import { useEffect, useEffectEvent } from 'react';
import { onPastedPicture } from './pasted-picture.ts';

export function usePastedPicture(take: (picture: File) => void, listening = true): void {
  const paste = useEffectEvent(take);
  useEffect(() => (listening ? onPastedPicture((picture) => paste(picture)) : undefined), [listening]);
}
