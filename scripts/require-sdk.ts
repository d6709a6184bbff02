// Stops `build:sdk` and `typecheck:sdk` with one line, where the bundler or the compiler would print a page of errors.
const SDK = '@witnium-tech/witniumchain';

try {
  import.meta.resolve(SDK);
} catch {
  console.error(`This needs Witnium’s SDK. Install it with: npm install --no-save ${SDK}`);
  process.exit(1);
}
