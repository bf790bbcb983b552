import { bitOf, colourOf, columns, element, lanes, type ShownCode, switches, WIDTH } from './code.js';

/** Follows each input through the switches, whose bits come from the ROM. */
export function drawNetwork(code: ShownCode, cycle: number): void {
  if (code.networks.length === 0) return;
  const kind = element<HTMLSelectElement>('network-choice').selectedIndex;
  const bits = code.networks[kind].subarray((cycle % code.words) * Math.ceil(switches / 8));
  const pitch = lanes > 64 ? 11 : lanes > 16 ? 15 : 26;
  const y = (port: number): number => pitch * (port + 0.5);
  const step = (WIDTH - 150) / Math.max(1, columns.length);
  const inputAt = Array.from({ length: lanes }, (_, port) => port);
  const paths = inputAt.map((port) => `M62 ${y(port)}`);
  const dots: string[] = [];
  columns.forEach(({ span, first, count }, column) => {
    const [left, right] = [0.15, 0.85].map((part) => Math.round(70 + (column + part) * step));
    for (let k = 0; k < count; k++) {
      const low = k + (k & -span);
      const crossed = bitOf(bits, first + k);
      if (crossed) [inputAt[low], inputAt[low + span]] = [inputAt[low + span], inputAt[low]];
      for (const port of [low, low + span]) {
        dots.push(`<circle cx="${left}" cy="${y(port)}" r="2.5" stroke="#444" fill="${crossed ? '#444' : '#fff'}"/>`);
      }
    }
    inputAt.forEach((input, port) => {
      paths[input] += `H${left}L${right} ${y(port)}`;
    });
  });
  const label = (x: number, port: number, text: string, more = ''): string =>
    `<text x="${x}" y="${y(port) + 4}" ${more}>${text} ${port}</text>`;
  const wires = inputAt.map(
    (input, port) =>
      `<path d="${paths[input]}H${WIDTH - 70}" fill="none" stroke-width="2" stroke="${colourOf(input)}"/>` +
      label(4, input, 'bank') +
      label(WIDTH - 62, port, kind === 0 ? 'lane' : 'bank', `data-from="${input}"`),
  );
  element('network').setAttribute('viewBox', `0 0 ${WIDTH} ${pitch * lanes}`);
  element('network').innerHTML = [...wires, ...dots].join('');
}
