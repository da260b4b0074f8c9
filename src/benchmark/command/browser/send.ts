import { type Message, ROUTES } from '../protocol.ts';

export async function send(message: Message): Promise<void> {
  await fetch(ROUTES.message, { method: 'POST', body: JSON.stringify(message) });
}

export async function sendPicture(name: string, image: ImageData): Promise<void> {
  const { width, height } = image;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d', { willReadFrequently: true })!.putImageData(image, 0, 0);
  await send({ kind: 'picture', name, pngBase64: canvas.toDataURL().split(',')[1] });
}
