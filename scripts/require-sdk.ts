// Stops `build:sdk` and `typecheck:sdk` with one line, where the bundler or the compiler would print a page of errors.
// A plain `npm install` of an optional peer dependency installs nothing, so the line asks for --save-dev.
const SDK = '@witnium-tech/witniumchain';

try {
  import.meta.resolve(SDK);
} catch {
  console.error(`This needs Witnium’s SDK. Install it with: npm install --save-dev ${SDK}`);
  process.exit(1);
}
