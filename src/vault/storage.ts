// IndexedDB. It holds encrypted records, notes about them and the signing log, and never a secret.
export { readAgentNames, rememberAgentKeys } from './storage/agent-names.ts';
export { proveBackup, removeVault, storeRestored } from './storage/backup.ts';
export { defineDatabase } from './storage/connection.ts';
export { type SentChange } from './storage/notes.ts';
export { askForPersistentStorage, isStoragePersistent } from './storage/persistence.ts';
export { APPROVAL, logEntry, mergeSignatures, readSigningLog, type LogEntry } from './storage/signing-log.ts';
export {
  addVault,
  changeNotes,
  changeRecord,
  findEntry,
  listDamagedVaults,
  listVaults,
  readVault,
  updateVault,
  writeEntry,
  type BackupState,
  type DamagedVault,
  type VaultEntry,
  type VaultLookup,
  type StoredVault,
} from './storage/store.ts';
