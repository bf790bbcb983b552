/**
 * The shapes of the standards' address tables: for each frame length, `lines:addresses` of each code rate.
 * No table less one of its lines has the shape of another.
 */
type Shapes = Record<number, string[]>;

/** DVB-S2, S2X and T2, and then ATSC 3.0 type B, which is built the same way. */
const STAIRCASE: Shapes = {
  16200: [
    '9:63 11:68 12:96 14:93 15:90 18:108 20:85 21:155 24:167 26:152 27:126 27:162 30:120 32:143 33:108 35:105 37:121 40:125',
    '18:145 21:154 24:167 27:152 30:179 33:162 36:176 39:187',
  ],
  32400: ['18:144 22:136 30:180'],
  64800: [
    '40:280 45:270 52:372 60:360 72:432 81:495 90:450 90:530 96:573 99:567 100:550 104:602 104:608 108:647 108:648',
    '112:544 115:520 116:623 120:480 120:661 124:647 125:605 128:649 130:600 132:661 132:679 135:540 135:645',
    '140:640 140:705 144:576 150:600 154:707 160:500 162:504',
    '72:566 96:624 108:647 120:660 132:679 144:718 156:729',
  ],
};

/** ATSC 3.0 type A has two parity parts, and further lines for the first of them. */
const ATSC_TYPE_A: Shapes = {
  16200: ['12:129 15:78 15:131 17:159'],
  64800: ['29:546 41:600 53:639 64:692 87:765'],
};

export const STANDARD_LENGTHS = Object.keys(STAIRCASE).map(Number);

export function standardOf(n: number, lines: number, addresses: number): 'staircase' | 'ATSC type A' | undefined {
  const isAmong = (shapes: Shapes): boolean =>
    shapes[n]?.some((list) => list.split(' ').includes(`${lines}:${addresses}`));
  if (isAmong(STAIRCASE)) return 'staircase';
  return isAmong(ATSC_TYPE_A) ? 'ATSC type A' : undefined;
}
