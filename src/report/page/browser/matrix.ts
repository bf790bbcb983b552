import type { MatrixPicture } from '../data.js';
import { bitOf, blankCanvas, bytesOf, element, WIDTH } from './code.js';

export function drawMatrix({ width, height, scale, bits }: MatrixPicture): void {
  const context = blankCanvas('matrix', width, height);
  const image = context.createImageData(width, height);
  const ones = bytesOf(bits);
  for (let pixel = 0; pixel < width * height; pixel++) image.data[4 * pixel + 3] = 255 * bitOf(ones, pixel);
  context.putImageData(image, 0, 0);
  context.canvas.style.width = `${width * Math.max(1, Math.floor(Math.min(24, WIDTH / width, 600 / height)))}px`;
  element('matrix-note').textContent =
    scale > 1 ? `A dot stands for ${scale} × ${scale} entries with a one among them.` : 'A dot is a one.';
}
