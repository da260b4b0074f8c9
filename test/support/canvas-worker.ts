// Draws the scene that it is sent on an OffscreenCanvas, and answers with the canvas's picture.
import { createRasterizer } from 'rastrum';

onmessage = async ({ data: { scene, frame } }) => {
  const canvas = new OffscreenCanvas(1, 1);
  const rasterizer = await createRasterizer({ canvas });
  await rasterizer.setScene(scene);
  rasterizer.render(frame);
  postMessage(canvas.transferToImageBitmap());
};
