import type { ReactNode } from 'react';
import { namesOf, type WitnessedFile } from '../../../history/witnessed-files.ts';
import { count } from '../../../lib/count.ts';
import { FileName } from '../../../ui/file-name.tsx';
import { Fact } from '../../../ui/layout.tsx';
import { formatSize } from '../../../witnessing/words.ts';

/** Copies share one witness, so each name is given: the reader may hold any of them. */
export function WhatWasWitnessed({ file }: { file: WitnessedFile }): ReactNode {
  const { name, size, sealedFiles } = file;
  const otherNames = namesOf(file).slice(1);
  return (
    <>
      <Fact name={sealedFiles === undefined ? 'File' : 'Sealed folder'}>
        <FileName>{name}</FileName> ({sealedFiles !== undefined && `${count(sealedFiles, 'file')}, `}
        {formatSize(size)})
      </Fact>
      {otherNames.length > 0 && (
        <Fact name="Same content as">
          {otherNames.map((otherName) => (
            <p key={otherName}>
              <FileName>{otherName}</FileName>
            </p>
          ))}
        </Fact>
      )}
    </>
  );
}
