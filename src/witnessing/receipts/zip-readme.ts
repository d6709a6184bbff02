// The README.txt of a seal, and of a zip of receipts.

const SYSTEM_COMMANDS = String.raw`  Linux:    sha256sum -c path/to/SHA256SUMS
  macOS:    shasum -a 256 -c path/to/SHA256SUMS
  Windows, in PowerShell:
            Get-Content -Encoding UTF8 path\to\SHA256SUMS | ForEach-Object {
              $hash, $name = $_ -split '  ', 2
              if ((Get-FileHash -LiteralPath $name -Algorithm SHA256).Hash -ne $hash) { "FAILED: $name" }
            }

These commands compare the files with the list only. They do not ask Witnium, and do not notice a file that was added.
They can report a file as missing when its name has an accent, a backslash or a line break, because systems spell such
names differently. The page above allows for that.
`;

export function sealReadme(checkPage: string): string {
  return `This zip is the seal of a folder. SHA256SUMS lists the folder's files with their fingerprints, and
SHA256SUMS.receipt.json is the receipt for the witness of that list. Do not edit the list or save it again.
Any files under receipts/ are the receipts of files that also have a witness of their own.

To check the folder, or one file from it, open ${checkPage}
and choose this zip as the receipt. You need no account, and the files stay on your device.

To compare the files with the list by yourself, go into the folder and run:

${SYSTEM_COMMANDS}`;
}

export function receiptsReadme(checkPage: string): string {
  return `Each file under receipts/ is the receipt of one witnessed file. files.csv says which.

To check one file or a whole folder, open ${checkPage}
and choose this zip as the receipt. You need no account, and the files stay on your device.
The list SHA256SUMS is not witnessed itself, so this zip cannot show that a file was left out.

To compare the files with the list by yourself, go to the folder that they were chosen from (for a whole folder, the
one that holds it) and run:

${SYSTEM_COMMANDS}`;
}
