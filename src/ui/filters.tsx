import { useState, type ReactNode } from 'react';
import { presets, type Period } from '../lib/period.ts';
import styles from './filters.module.css';
import formStyles from './form.module.css';
import { VERBATIM } from './form.tsx';
import type { Children } from './layout.tsx';

/** The line of filters above a table. `aside` goes to its far end. */
export function Filters({ aside, children }: Children & { aside?: ReactNode }): ReactNode {
  return (
    <div className={styles.filters}>
      {children}
      {aside && <div className={styles.aside}>{aside}</div>}
    </div>
  );
}

/**
 * A filter's field is uncontrolled, because the address follows a moment late and would undo what is being typed. It
 * follows the address while it does not have the focus, as after Back.
 */
function follow(value: string): (field: HTMLInputElement | null) => void {
  return (field) => {
    if (field && field !== document.activeElement) field.value = value;
  };
}

interface SearchFilterProps {
  label: string;
  text: string;
  onChange: (text: string) => void;
}

export function SearchFilter({ label, text, onChange }: SearchFilterProps): ReactNode {
  return (
    <input
      className={formStyles.input}
      type="search"
      aria-label={label}
      placeholder={label}
      ref={follow(text)}
      {...VERBATIM}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

interface SelectFilterProps extends Children {
  /** For screen readers. On the screen, the chosen option must say what the filter is. */
  label: string;
  value: string;
  onChange: (value: string) => void;
}

export function SelectFilter({ label, value, onChange, children }: SelectFilterProps): ReactNode {
  return (
    <select
      className={formStyles.input}
      aria-label={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {children}
    </select>
  );
}

function DayField({
  label,
  day,
  onChange,
}: {
  label: string;
  day: string;
  onChange: (day: string) => void;
}): ReactNode {
  // Without a maximum, Chromium lets the year run to six digits.
  return (
    <input
      className={formStyles.input}
      type="date"
      max="9999-12-31"
      aria-label={label}
      ref={follow(day)}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

const OTHER_DATES = 'Choose dates…';

/** Offers the presets, and two date fields for any other period. */
export function PeriodFilter({ period, onChange }: { period: Period; onChange: (period: Period) => void }): ReactNode {
  const [choosesDates, setChoosesDates] = useState(false);
  const choices = new Map(Object.entries(presets()));
  const [preset] = [...choices].find(([, { from, to }]) => from === period.from && to === period.to) ?? [];
  const chosen = preset && !choosesDates ? preset : OTHER_DATES;

  function choose(name: string): void {
    const choice = choices.get(name);
    setChoosesDates(!choice);
    if (choice) onChange(choice);
  }
  function changeDates(change: Partial<Period>): void {
    setChoosesDates(true);
    onChange({ ...period, ...change });
  }
  return (
    <>
      <SelectFilter label="Period" value={chosen} onChange={choose}>
        {[...choices.keys(), OTHER_DATES].map((name) => (
          <option key={name}>{name}</option>
        ))}
      </SelectFilter>
      {chosen === OTHER_DATES && (
        <>
          <DayField label="From date" day={period.from} onChange={(from) => changeDates({ from })} />
          to
          <DayField label="To date" day={period.to} onChange={(to) => changeDates({ to })} />
        </>
      )}
    </>
  );
}
