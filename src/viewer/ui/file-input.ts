import { element } from './dom.ts';

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A reader gives about a hundred at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

/** Files carry their paths, as those from a folder picker do. */
async function filesOf(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isDirectory) {
    const entries = await entriesOf(entry as FileSystemDirectoryEntry);
    // What cannot be read is left out; if the model needs it, loading says that it is missing.
    const nested = await Promise.all(entries.map((each) => filesOf(each).catch(() => [])));
    return nested.flat();
  }
  const file = await new Promise<File>((resolve, reject) =>
    (entry as FileSystemFileEntry).file(resolve, reject),
  );
  return [Object.defineProperty(file, 'webkitRelativePath', { value: entry.fullPath.slice(1) })];
}

async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  // The items are gone once the event returns, so nothing is awaited before they are taken.
  const walks = [...items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    const itself = file ? [file] : [];
    return entry?.isDirectory ? filesOf(entry).catch(() => itself) : itself;
  });
  return (await Promise.all(walks)).flat();
}

/** Calls `onFiles` with the files and folders that are dropped on the page, or chosen. */
export function bindFileInput(onFiles: (files: File[]) => void): void {
  const picker = element<HTMLInputElement>('picker');
  const pick = (folder: boolean): void => {
    picker.webkitdirectory = folder;
    picker.click();
  };
  element('open').addEventListener('click', () => pick(false));
  // One dialog cannot choose both files and folders.
  const folderButton = Object.assign(document.createElement('button'), {
    id: 'open-folder',
    type: 'button',
    textContent: 'Folder…',
    title: 'Open a folder that holds a model and its files',
    onclick: () => pick(true),
  });
  element('open').after(folderButton);
  picker.addEventListener('change', () => {
    if (picker.files?.length) onFiles([...picker.files]);
    // Otherwise choosing the same file again is no change.
    picker.value = '';
  });

  const target = element('drop-target');
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    target.hidden = false;
  });
  addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) target.hidden = true;
  });
  addEventListener('drop', (event) => {
    event.preventDefault();
    target.hidden = true;
    if (event.dataTransfer?.types.includes('Files')) {
      void droppedFiles(event.dataTransfer).then(onFiles);
    }
  });
}
