// A server cannot be listed, so a misspelt side file is looked for in a few likely places.
import { baseName, normalizePath, percentDecode } from './paths.ts';

function encodePath(path: string): string {
  // A lone surrogate would make the encoder throw.
  const parts = path.replace(/\p{Surrogate}/gu, '\ufffd').split('/');
  return parts.map(encodeURIComponent).join('/');
}

function respellings(path: string): string[] {
  const name = baseName(path);
  const folder = path.slice(0, path.length - name.length);
  const withExtension = (spell: (text: string) => string): string =>
    folder + name.replace(/\.\w+$/, spell);
  return [
    path.normalize('NFC'),
    path.normalize('NFD'),
    withExtension((end) => end.toLowerCase()),
    withExtension((end) => end.toUpperCase()),
    folder + name.toLowerCase(),
    path.toLowerCase(),
  ];
}

/** Starts with a scheme, a drive or a slash. */
export function isAbsolute(reference: string): boolean {
  return /^([a-z][a-z\d+.-]*:|[/\\])/i.test(reference);
}

/** Where `reference` may be, the likeliest first, and never on another server than `model`. */
export function sideUrls(reference: string, model: URL): URL[] {
  const written = reference.replaceAll('\\', '/');
  const decoded = percentDecode(written);
  const name = baseName(decoded);
  const inLastFolder = normalizePath(decoded).split('/').slice(-2).join('/');
  const asWritten = isAbsolute(decoded) ? [] : [decoded, written];
  const moved = [inLastFolder, name, `textures/${name}`];
  const guesses = [
    ...asWritten,
    ...moved,
    ...respellings(asWritten[0] ?? inLastFolder),
    ...respellings(name),
  ];
  const urls = [written, ...guesses.map(encodePath)]
    .filter((each) => URL.canParse(each, model))
    .map((each) => new URL(each, model))
    // The user chose the model's server. The model does not get to choose another.
    .filter((url) => url.protocol === model.protocol && url.host === model.host)
    .filter((url) => url.origin === model.origin && !/^(blob|data):/.test(url.protocol));
  return urls.filter((url, i) => urls.findIndex(({ href }) => href === url.href) === i);
}
