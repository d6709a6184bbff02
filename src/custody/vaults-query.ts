import { queryOptions } from '@tanstack/react-query';
import { listVaults } from '../vault/storage.ts';

export const allVaultsQuery = queryOptions({ queryKey: ['vaults'], queryFn: listVaults });
