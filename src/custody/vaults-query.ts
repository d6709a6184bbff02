import { queryOptions } from '@tanstack/react-query';
import { listVaults } from '../vault/store.ts';

export const allVaultsQuery = queryOptions({ queryKey: ['vaults'], queryFn: listVaults });
