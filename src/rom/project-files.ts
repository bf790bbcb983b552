import type { OutputFile } from './image-files.js';
import { type Design, lines, type Vendor } from './vendors/design.js';
import { fusesoc } from './vendors/fusesoc.js';
import { platformDesigner } from './vendors/platform-designer.js';
import { MIF_MODULE, quartus } from './vendors/quartus.js';
import { vivado } from './vendors/vivado.js';

/** For Icarus, Verilator and Yosys. */
const fileList: Vendor = ({ sources }) => [{ path: 'files.f', content: lines([MIF_MODULE, ...sources]) }];

const VENDORS = [fileList, quartus, platformDesigner, vivado, fusesoc];

export function projectFiles(design: Design): OutputFile[] {
  return VENDORS.flatMap((vendor) => vendor(design));
}
