/** Gives a new file what the system keeps about the one that it replaces: owner, permissions, access list, attributes. */
import { execFile } from 'node:child_process';
import { readFileSync, rmSync, type Stats } from 'node:fs';
import { chmod, chown, copyFile, truncate } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import type * as Xattr from '@napi-rs/xattr';
import { Failure } from '@shared/base/errors';
import { ignoringErrors } from './explain';

/** Runs a system tool, without a shell, and returns what it prints. */
export type RunTool = (tool: string, args: readonly string[], env?: Record<string, string>) => Promise<string>;

export const runTool: RunTool = async (tool, args, env) =>
  (await promisify(execFile)(tool, args, { env: { ...process.env, ...env }, windowsHide: true })).stdout;

const ACCESS_LIST = 'system.posix_acl_access';
/** The system gives these to each new file itself, and may not let them be set. */
const SYSTEM_ATTRIBUTE = /^(security\.|com\.apple\.(provenance|macl|decmpfs|rootless|system\.))/;

function cannotKeep(what: string): Failure {
  return new Failure('file-system', `The file's ${what} cannot be carried over, so it was left as it is.`);
}

function copyExtendedAttributes(from: string, to: string): void {
  const xattr = ignoringErrors(() => createRequire(import.meta.url)('@napi-rs/xattr') as typeof Xattr);
  if (!xattr) throw cannotKeep('attributes');
  // Cards have none, and say so by failing.
  const namesOn = (path: string): string[] => ignoringErrors(() => xattr.listAttributesSync(path)) ?? [];
  const names = namesOn(from);
  // The folder may have handed down a list that the old file did not have.
  if (!names.includes(ACCESS_LIST) && namesOn(to).includes(ACCESS_LIST)) xattr.removeAttributeSync(to, ACCESS_LIST);
  for (const name of names) {
    try {
      xattr.setAttributeSync(to, name, xattr.getAttributeSync(from, name) ?? '');
    } catch {
      if (!SYSTEM_ATTRIBUTE.test(name)) throw cannotKeep(`attribute "${name}"`);
    }
  }
}

/** On macOS an access list is no attribute, and only the system's own copy carries it. */
export async function copyMacAccessList(from: string, to: string, run = runTool): Promise<void> {
  if (!/^ *0: /m.test(await run('/bin/ls', ['-led', from]))) return;
  await run('/bin/cp', ['-p', from, to]).catch(() => Promise.reject(cannotKeep('access list')));
  await truncate(to);
}

/** A copy carries the file's other streams and its flags. The list is the folder's, unless the file had its own. */
export async function copyWindowsAccess(from: string, to: string, run = runTool): Promise<void> {
  await copyFile(from, to);
  await truncate(to);
  const system = `${process.env.SystemRoot}\\System32`;
  const listing = `${to}-acl`;
  const listOf = async (path: string): Promise<string | undefined> => {
    await run(`${system}\\icacls.exe`, [path, '/save', listing]).catch(() => undefined);
    const list = ignoringErrors(() => readFileSync(listing, 'utf16le').split('\r\n')[1]);
    rmSync(listing, { force: true });
    return list;
  };
  const wanted = await listOf(from);
  if (wanted === undefined || wanted === (await listOf(to))) return;
  // The names go by the environment, so that they are never read as code.
  const script =
    '$ErrorActionPreference = "Stop"; $list = New-Object Security.AccessControl.FileSecurity; ' +
    '$list.SetSecurityDescriptorSddlForm($env:LIST, "Access"); [IO.File]::SetAccessControl($env:FILE, $list)';
  const shell = `${system}\\WindowsPowerShell\\v1.0\\powershell.exe`;
  await run(shell, ['-NoProfile', '-NonInteractive', '-Command', script], { LIST: wanted, FILE: to }).catch(() =>
    Promise.reject(cannotKeep('access list')),
  );
}

/** `to` is still empty, so that no content is ever open to more people than before. */
export async function inheritAccess(from: string, to: string, { uid, gid, mode }: Stats): Promise<void> {
  if (process.platform === 'win32') return copyWindowsAccess(from, to);
  if (process.platform === 'darwin') await copyMacAccessList(from, to);
  // Cards and shares have no owners or modes to set, and only root may give a file away.
  await chown(to, uid, gid).catch(() => chown(to, -1, gid).catch(() => undefined));
  copyExtendedAttributes(from, to);
  await chmod(to, mode & 0o7777).catch(() => undefined);
}
