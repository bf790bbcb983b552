import { imagePath } from '../image-files.js';
import { busesOf, busOf, type Port, passedThrough, type Wrapper, wrapperModule } from '../wrapper.js';
import { type Design, imageNames, lines, type Vendor } from './design.js';
import { MIF_MODULE } from './quartus.js';

/** Platform Designer's AXI4-Lite interface has these, and the loader has no use for them. */
const PROTECTION_PORTS: Port[] = [
  ['input', 3, 's_axil_awprot'],
  ['input', 3, 's_axil_arprot'],
];

/** A component for Intel's Platform Designer, which finds it when the folder is on its IP search path. */
export const platformDesigner: Vendor = (design) => {
  const { top, sources } = design;
  const path = `${top.name}_hw.tcl`;
  if (!busesOf(top.ports).includes('s_axil')) return [{ path, content: component(design, top.name) }];
  const outer: Wrapper = {
    name: 'ldpc_platform_top',
    ports: [...top.ports, ...PROTECTION_PORTS],
    instances: [
      {
        module: top.name,
        name: 'top',
        parameters: { ROM_PREFIX: 'ROM_PREFIX' },
        connections: passedThrough(top.ports),
      },
    ],
  };
  const outerPath = `quartus/${outer.name}.v`;
  return [
    { path, content: component({ ...design, top: outer, sources: [...sources, outerPath] }, top.name) },
    { path: outerPath, content: wrapperModule(outer) },
  ];
};

function component(design: Design, name: string): string {
  const { top, sources } = design;
  const file = (kind: string, path: string): string =>
    `add_fileset_file ${path.split('/').at(-1)} ${kind} PATH ${path}`;
  const fileset = (set: string, use: string, imageKind: string, format: 'mif' | 'mem'): string[] => [
    `add_fileset ${set} ${use} "" ""`,
    `set_fileset_property ${set} TOP_LEVEL ${top.name}`,
    ...[MIF_MODULE, ...sources.slice(0, -1)].map((path) => file('VERILOG', path)),
    `${file('VERILOG', sources[sources.length - 1])} TOP_LEVEL_FILE`,
    ...imageNames(design, format).map((image) => file(imageKind, imagePath(format, image))),
    '',
  ];
  const bus = (busName: string): string[] => [
    '',
    `add_interface ${busName} ${busName === 's_axil' ? 'axi4lite' : 'axi4stream'} ${busName.startsWith('s') ? 'end' : 'start'}`,
    `set_interface_property ${busName} associatedClock clock`,
    `set_interface_property ${busName} associatedReset reset`,
    ...top.ports
      .filter((port) => busOf(port)?.bus === busName)
      .map(
        (port) =>
          `add_interface_port ${busName} ${port[2]} ${busOf(port)?.signal} ${port[0] === 'input' ? 'Input' : 'Output'} ${port[1]}`,
      ),
  ];
  return lines([
    "# Written by ldpc-sched. Add this folder to Platform Designer's IP search path.",
    'package require -exact qsys 16.1',
    '',
    `set_module_property NAME ${name}`,
    `set_module_property DISPLAY_NAME ${name}`,
    'set_module_property GROUP ldpc-sched',
    'set_module_property VERSION 1.0',
    'set_module_property EDITABLE false',
    '',
    ...fileset('synthesis', 'QUARTUS_SYNTH', 'MIF', 'mif'),
    ...fileset('simulation', 'SIM_VERILOG', 'DAT', 'mem'),
    'add_interface clock clock end',
    'add_interface_port clock clk clk Input 1',
    '',
    'add_interface reset reset end',
    'set_interface_property reset associatedClock clock',
    'set_interface_property reset synchronousEdges BOTH',
    'add_interface_port reset rst reset Input 1',
    ...busesOf(top.ports).flatMap(bus),
  ]);
}
