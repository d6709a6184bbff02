import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../test/support/sandbox.ts';
import { dropPaths } from './support/drop-paths.ts';
import { expect, NO_ANSWER, test } from './support/fixtures.ts';
import { alertOf, button, downloaded, unlockWith } from './support/steps.ts';

function folderOf(count: number) {
  const folder = join(scratchFolder(), 'board');
  mkdirSync(folder);
  // Each is larger than the first piece of a stream, so that reading that piece cannot be what notices a later file.
  for (let index = 0; index < count; index++) writeFileSync(join(folder, `${index}.txt`), `${index}`.padEnd(3e6));
  return folder;
}

test('a file that is saved again, filled or deleted stops the seal, wherever it lies in the folder', async ({
  page,
  org,
  errors,
}) => {
  errors.allow(NO_ANSWER);
  const folder = folderOf(3);
  const save = (name: string, text: string) => writeFileSync(join(folder, name), text);
  await page.goto('witnesses');

  async function expectRefusal(name: string, change: () => void) {
    await page.getByLabel('Folder to seal').setInputFiles(folder);
    await button(page, 'Seal folder').click();
    await expect(page.getByLabel('Vault code')).toBeVisible();
    change();
    await unlockWith(page, org.code);
    await expect(alertOf(page)).toContainText(`“board/${name}” changed after you chose the folder`);
  }
  for (const name of ['0.txt', '1.txt', '2.txt'])
    await expectRefusal(name, () => save(name, `new ${name}`.padEnd(3e6)));
  await expectRefusal('1.txt', () => rmSync(join(folder, '1.txt')));
  save('empty.txt', '');
  await expectRefusal('empty.txt', () => save('empty.txt', 'filled'));
});

test('a dropped folder with a name that is not UTF-8 keeps its other files', async ({ page, org: _signedIn }) => {
  test.skip(process.platform !== 'linux', 'Other systems allow no such name.');
  const folder = folderOf(2);
  mkdirSync(Buffer.concat([Buffer.from(`${folder}/`), Buffer.of(0xfe)]));
  await page.goto('witnesses');
  await dropPaths(page.getByLabel('File to witness'), [folder]);
  await expect(page.getByText('3 files chosen: 1 unreadable, 2 to witness.')).toBeVisible();
  await expect(button(page, 'Witness 2 files')).toBeVisible();
});

test('a dropped folder is sealed as it is spelt on disk, and not while a path is too long to read', async ({
  page,
  org,
}) => {
  test.skip(process.platform !== 'linux', 'Other systems have other limits.');
  const folder = folderOf(1);
  mkdirSync(join(folder, 'dir\\x'));
  writeFileSync(join(folder, 'dir\\x', 'a.txt'), 'a');
  await page.goto('witnesses');
  // Node can neither make nor remove a path of over 4,096 bytes.
  execFileSync('mkdir', ['-p', `deep/${`${'d'.repeat(200)}/`.repeat(22)}`], { cwd: folder });
  try {
    await dropPaths(page.getByLabel('Folder to seal'), [folder]);
    await button(page, 'Seal folder').click();
    await expect(alertOf(page)).toContainText(/cannot be sealed.*board\/deep/);
  } finally {
    execFileSync('rm', ['-r', 'deep'], { cwd: folder });
  }

  await dropPaths(page.getByLabel('Folder to seal'), [folder]);
  await expect(alertOf(page)).toBeHidden();
  await button(page, 'Seal folder').click();
  await unlockWith(page, org.code);
  expect((await downloaded(page, button(page, 'Download seal'))).text).toContain('  dir\\\\x/a.txt\n');
});
