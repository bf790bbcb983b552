export const folderOptions = {
  out: { type: 'string', alias: 'o', default: 'rom', describe: 'The output folder' },
  module: {
    type: 'string',
    describe: 'Replaces ldpc at the start of the names of modules and images, so that two builds can share a project',
  },
  force: { type: 'boolean', describe: 'Replace files that are in the way even if ldpc-sched did not write them' },
} as const;
