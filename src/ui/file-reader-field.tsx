import { useState, type ReactNode } from 'react';
import { FileField } from './file-field.tsx';
import { Notice } from './notice.tsx';
import { useLatestResult } from './use-latest-result.ts';
import type { TaskContext } from './use-task.tsx';

interface Props {
  label: string;
  hint: ReactNode;
  pastable?: boolean;
  /** Resolves to a sentence to show, if there is one. What it throws is shown at the field. */
  read: (file: File, context: TaskContext) => Promise<string | void>;
}

/** A field for one file, which is read as soon as it is chosen. Cancel empties the field. */
export function FileReaderField({ read, ...field }: Props): ReactNode {
  const [fieldKey, setFieldKey] = useState(0);
  const reading = useLatestResult<string | void>(() => setFieldKey(fieldKey + 1));
  return (
    <>
      <FileField
        key={fieldKey}
        {...field}
        error={reading.error}
        onFiles={([file]) => file && reading.start((context) => read(file, context))}
        onClear={reading.clear}
      />
      {reading.status}
      {reading.value && <Notice tone="good">{reading.value}</Notice>}
    </>
  );
}
