import { imagePath } from '../image-files.js';
import { CLOCK_PERIOD, imageNames, lines, type Vendor } from './design.js';

export const vivado: Vendor = (design) => [
  { path: 'vivado/ldpc.tcl', content: vivadoScript(design.sources, imageNames(design, 'mem')) },
  {
    path: 'vivado/ldpc.xdc',
    content: lines([
      `# Written by ldpc-sched, for a build of ${design.top.name} alone (synth_design -mode out_of_context). A larger design has its own clock.`,
      `create_clock -name clk -period ${CLOCK_PERIOD} [get_ports clk]`,
    ]),
  },
];

/** Vivado takes its file arguments as lists, so a path with a space must be wrapped in one. */
function vivadoScript(sources: string[], images: string[]): string {
  const list = (paths: string[]): string => `{\n${lines(paths.map((path) => `    ${path}`))}  }`;
  return `# Written by ldpc-sched. Add it to a project with: source <this file>
namespace eval ::ldpc_sched {
  variable folder [file dirname [file dirname [file normalize [info script]]]]
  variable sources ${list(sources)}
  variable images ${list(images.map((name) => imagePath('mem', name)))}
  variable path
  foreach path [concat $sources $images] {
    if {![file isfile [file join $folder $path]]} { error "ldpc-sched: [file join $folder $path] is missing" }
  }
  foreach path $sources { read_verilog [list [file join $folder $path]] }
  foreach path $images { read_mem [list [file join $folder $path]] }
}
# An image that synthesis cannot open is otherwise only a warning, and leaves its ROM empty.
set_msg_config -id {Synth 8-4445} -new_severity ERROR
`;
}
