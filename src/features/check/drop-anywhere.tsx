import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import styles from './check.module.css';
import { takeDropped, type Dropped } from './sort-dropped.ts';

/** Takes every drop of files on the page, before a field can, and covers the page while files are held over it. */
export function DropAnywhere({ onDrop }: { onDrop: (dropped: Dropped) => void }): ReactNode {
  const [isOver, setOver] = useState(false);

  const handle = useEffectEvent((event: DragEvent) => {
    const { type, dataTransfer, relatedTarget } = event;
    if (!dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    // Leaving one element for another is not leaving the page.
    setOver(type === 'dragover' || (type === 'dragleave' && relatedTarget !== null));
    if (type === 'drop') onDrop(takeDropped(dataTransfer));
  });
  useEffect(() => {
    const mounted = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, (event) => handle(event), { capture: true, signal: mounted.signal });
    }
    return () => mounted.abort();
  }, []);

  return isOver && <div className={styles.dropTarget}>Drop the file or folder, its receipt, or both</div>;
}
