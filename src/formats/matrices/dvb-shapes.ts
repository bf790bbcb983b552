/**
 * The shapes of the standards' address tables: for each frame length, `lines:addresses` of each code rate. DVB-S2, S2X and T2
 * come first, then ATSC 3.0 type B, and then type A with `:M1`. No table less one of its lines has the shape of another.
 */
const SHAPES: Record<number, string[]> = {
  16200: [
    '9:63 11:68 12:96 14:93 15:90 18:108 20:85 21:155 24:167 26:152 27:126 27:162 30:120 32:143 33:108 35:105 37:121 40:125',
    '18:145 21:154 24:167 27:152 30:179 33:162 36:176 39:187',
    '15:78:3240 12:129:1080 15:131:1080 17:159:720',
  ],
  32400: ['18:144 22:136 30:180'],
  64800: [
    '40:280 45:270 52:372 60:360 72:432 81:495 90:450 90:530 96:573 99:567 100:550 104:602 104:608 108:647 108:648',
    '112:544 115:520 116:623 120:480 120:661 124:647 125:605 128:649 130:600 132:661 132:679 135:540 135:645',
    '140:640 140:705 144:576 150:600 154:707 160:500 162:504',
    '72:566 96:624 108:647 120:660 132:679 144:718 156:729',
    '29:546:1800 41:600:1800 53:639:1800 64:692:1440 87:765:1080',
  ],
};

export const STANDARD_LENGTHS = Object.keys(SHAPES).map(Number);

/** The standard's table of this shape, if there is one. Only type A has a `staircase`. */
export function standardOf(n: number, lines: number, addresses: number): { staircase?: number } | undefined {
  const shapes = SHAPES[n]?.flatMap((list) => list.split(' ')).map((shape) => shape.split(':').map(Number));
  const shape = shapes?.find((sizes) => sizes[0] === lines && sizes[1] === addresses);
  return shape && { staircase: shape[2] };
}
