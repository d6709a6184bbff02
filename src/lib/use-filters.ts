import { useSearchParams } from 'react-router';

/** A page's filters live in its address. Changing one keeps the others, and `undefined` removes it. */
export function useFilters(): [URLSearchParams, (change: Record<string, string | undefined>) => void] {
  const [params, setParams] = useSearchParams();
  function change(changes: Record<string, string | undefined>): void {
    // The router renders a moment late, so a quick second change starts from the address itself.
    const changed = new URLSearchParams(window.location.search);
    for (const [name, value] of Object.entries(changes)) {
      if (value === undefined) changed.delete(name);
      else changed.set(name, value);
    }
    setParams(changed, { replace: true });
  }
  return [params, change];
}
