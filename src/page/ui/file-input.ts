import { element } from './elements.ts';

/** Calls `onFiles` with what is dropped anywhere on the page, or chosen with the Open button. */
export function bindFileInput(onFiles: (files: File[]) => void): void {
  const deliver = (files?: FileList | null): void => {
    if (files?.length) onFiles([...files]);
  };

  const picker = element<HTMLInputElement>('picker');
  element('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    deliver(picker.files);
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
    deliver(event.dataTransfer?.files);
  });
}
