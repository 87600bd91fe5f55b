import { existsSync, lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { isInside } from '../../../reference/text/folders.js';
import { packagePath } from '../../../reference/text/paths.js';
import { installationOf } from './installation.js';
import type { SandboxAccess } from './request.js';

const SYSTEM_FOLDERS = ['/usr', '/bin', '/sbin', '/lib', '/lib32', '/lib64', '/nix/store', '/gnu/store'];
const SYSTEM_SETTINGS = /^(alternatives|ld\.so\.cache|ld-musl-.*|java.*)$/;
/** Containers keep their project in /usr/src, and a global install puts our own suites under /usr. */
const ALWAYS_HIDDEN = ['/usr/src', '/usr/local/src', packagePath('suites')];
const TMP_BYTES = 512 << 20;

/** Root keeps its capabilities inside unless they are dropped. */
const ISOLATION = ['--unshare-all', '--die-with-parent', '--cap-drop', 'ALL'];

interface Mount {
  kind: 'read' | 'write' | 'hide';
  source: string;
  /** Where the child sees it. */
  place: string;
}

interface SystemView {
  mounts: Mount[];
  links: string[];
}

let systemView: SystemView | undefined;

function readSystemView(): SystemView {
  const settings = readdirSync('/etc').filter((name) => SYSTEM_SETTINGS.test(name));
  const paths = [...SYSTEM_FOLDERS, ...settings.map((name) => join('/etc', name))].filter(existsSync);
  const links = SYSTEM_FOLDERS.filter((path) => paths.includes(path) && lstatSync(path).isSymbolicLink());
  return {
    mounts: paths
      .filter((path) => !links.includes(path))
      .map((path) => ({ kind: 'read', source: realpathSync(path), place: path })),
    links,
  };
}

/** Shows each path at its real place, and also under the name that it was given if a link leads there. */
function grant(
  mounts: Mount[],
  links: readonly string[],
  kind: Mount['kind'],
  paths: readonly string[],
): void {
  const shortestFirst = paths.filter(existsSync).sort((a, b) => a.length - b.length);
  for (const path of shortestFirst) {
    const source = realpathSync.native(path);
    const shows = (mount: Mount): boolean => mount.kind === kind && isInside(mount.place, source);
    if (!mounts.some(shows)) mounts.push({ kind, source, place: source });
    const reachable = [...links, ...mounts.map(({ place }) => place)].some((place) => isInside(place, path));
    if (!reachable) mounts.push({ kind, source, place: path });
  }
}

/** Covers the hidden paths wherever they show, and uncovers what was granted inside them. */
function covers(mounts: readonly Mount[], hidden: readonly string[], granted: readonly string[]): Mount[] {
  const grantedSources = granted.filter(existsSync).map((path) => realpathSync.native(path));
  const found: Mount[] = [];
  const secrets = new Set(hidden.filter(existsSync).map((path) => realpathSync.native(path)));
  for (const secret of secrets) {
    if (grantedSources.includes(secret)) continue;
    for (const mount of mounts.filter(({ source }) => isInside(source, secret))) {
      const placeOf = (path: string): string => join(mount.place, relative(mount.source, path));
      found.push({ kind: 'hide', source: secret, place: placeOf(secret) });
      for (const source of grantedSources.filter((path) => isInside(secret, path))) {
        found.push({ kind: mount.kind, source, place: placeOf(source) });
      }
    }
  }
  return found;
}

/** A link in a writable folder may have been left by an earlier child, such as a submission's build. */
function leadsOutOf(folder: string, path: string): boolean {
  if (path === folder || !isInside(folder, path) || !existsSync(path)) return false;
  return !isInside(realpathSync.native(folder), realpathSync.native(path));
}

function isHiddenFolder({ kind, source }: Mount): boolean {
  return kind === 'hide' && statSync(source).isDirectory();
}

function mountArguments(mount: Mount): string[] {
  if (isHiddenFolder(mount)) return ['--tmpfs', mount.place];
  if (mount.kind === 'hide') return ['--ro-bind', '/dev/null', mount.place];
  return [mount.kind === 'write' ? '--bind' : '--ro-bind', mount.source, mount.place];
}

const ORDER: readonly Mount['kind'][] = ['read', 'write', 'hide'];

/** A later mount lies over an earlier one, so the more particular goes last. */
function outermostFirst(a: Mount, b: Mount): number {
  return a.place.length - b.place.length || ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind);
}

/** The options that make bubblewrap show `program` only what it was granted. `cwd` is absolute. */
export function bubblewrapArguments(
  program: string,
  cwd: string,
  access: SandboxAccess,
  searchPath: string | undefined,
): string[] {
  systemView ??= readSystemView();
  const { links } = systemView;
  const absolute = (paths: readonly string[] = []): string[] => paths.map((path) => resolve(cwd, path));
  const changeable = [cwd, ...absolute(access.writable)];
  const trusted = (path: string): boolean => !changeable.some((folder) => leadsOutOf(folder, path));
  const writable = changeable.filter(trusted);
  const readable = absolute(access.readable).filter(trusted);
  const granted = [...writable, ...readable];

  const mounts = [...systemView.mounts];
  grant(mounts, links, 'read', [...readable, ...installationOf(program, granted, searchPath)]);
  grant(mounts, links, 'write', writable);
  mounts.push(...covers(mounts, [...ALWAYS_HIDDEN, ...absolute(access.hidden)], granted));
  mounts.sort(outermostFirst);

  const size = access.box.boundsTmp ? ['--size', String(TMP_BYTES)] : [];
  const sealed = ['/', '/proc', '/dev', ...mounts.filter(isHiddenFolder).map(({ place }) => place)];
  return [
    ...ISOLATION,
    ...['--proc', '/proc', '--dev', '/dev'],
    ...['/tmp', '/dev/shm'].flatMap((folder) => [...size, '--tmpfs', folder]),
    ...links.flatMap((link) => ['--symlink', readlinkSync(link), link]),
    ...mounts.flatMap(mountArguments),
    ...sealed.flatMap((place) => ['--remount-ro', place]),
    ...['--chdir', cwd],
  ];
}
