import type { ReactNode } from 'react';
import { Loading } from '../../ui/notice.tsx';

export function Creating(): ReactNode {
  return <Loading>Witnium is creating your organisation. It can take a minute or two, so keep this page open.</Loading>;
}
