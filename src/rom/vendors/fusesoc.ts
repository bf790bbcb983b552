import { imagePath } from '../image-files.js';
import { imageNames, lines, type Vendor } from './design.js';
import { MIF_MODULE } from './quartus.js';

/**
 * A core file for FuseSoC. It has the images copied to wherever each tool looks for them. A target that names a flow sets no
 * flag for its tool, so no fileset may hang on one.
 */
export const fusesoc: Vendor = (design) => {
  const { top, sources, bench } = design;
  const fileset = (name: string, files: string[]): string[] => [
    `  ${name}:`,
    '    files:',
    ...files.map((file) => `      - ${file}`),
  ];
  const verilog = (path: string): string => `${path}: {file_type: verilogSource}`;
  const copied = (path: string, to = path, type = 'user'): string => `${path}: {file_type: ${type}, copyto: ${to}}`;
  const images = imageNames(design, 'mem');
  const content = lines([
    'CAPI=2:',
    '# Written by ldpc-sched.',
    `name: ::${top.name}:0`,
    'filesets:',
    ...fileset('rtl', sources.map(verilog)),
    ...fileset(
      'images',
      images.map((name) => copied(imagePath('mem', name))),
    ),
    ...fileset(
      'vivado',
      images.map((name) => copied(imagePath('mem', name), `${name}.mem`, 'mem')),
    ),
    ...fileset('quartus', [
      verilog(MIF_MODULE),
      ...imageNames(design, 'mif').map((name) => copied(imagePath('mif', name), `${name}.mif`)),
    ]),
    ...fileset('bench', [verilog(bench[0]), ...bench.slice(1).map((path) => copied(path))]),
    'targets:',
    '  default:',
    '    filesets: [rtl, images, vivado, quartus]',
    `    toplevel: ${top.name}`,
    '  sim:',
    '    default_tool: icarus',
    '    filesets: [rtl, images, vivado, bench]',
    '    tools:',
    '      verilator: {mode: binary, verilator_options: [--timing]}',
    `    toplevel: ${bench[0].replace(/^.*\/|\.v$/g, '')}`,
  ]);
  return [{ path: 'ldpc.core', content }];
};
