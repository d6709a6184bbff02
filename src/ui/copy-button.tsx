import { useEffect, useState, type ReactNode } from 'react';
import { Button, type Variant } from './button.tsx';
import { ScreenReaderOnly } from './layout.tsx';

/** `what` is added to the button's name for screen readers, as in "Copy codes". */
export function CopyButton({ text, what, variant }: { text: string; what: string; variant?: Variant }): ReactNode {
  const [result, setResult] = useState<'copied' | 'failed'>();
  useEffect(() => {
    const timer = result === 'copied' ? setTimeout(() => setResult(undefined), 2000) : undefined;
    return () => clearTimeout(timer);
  }, [result]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setResult('copied');
    } catch {
      setResult('failed');
    }
  }
  return (
    <>
      <Button variant={variant} aria-live="polite" onClick={() => void copy()}>
        {result === 'copied' ? 'Copied' : 'Copy'}
        <ScreenReaderOnly> {what}</ScreenReaderOnly>
      </Button>
      {result === 'failed' && <span role="alert"> The browser did not allow copying.</span>}
    </>
  );
}
