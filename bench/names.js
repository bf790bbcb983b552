import { basename } from 'node:path';

const NAMES = {
  '10GBPS-ETHERNET_1723_2048.alist': '10GBASE-T',
  '4376.282.4.9598.alist': 'MacKay 4376, rate 0.94',
  '5G_bg1.csv': '5G base graph 1, Z = 384',
  '5G_H_2704_416_BG2_Z52.txt': '5G base graph 2, Z = 52',
  'AR4JA_4096_8192.qc': 'AR4JA (8192,4096)',
  'CCSDS_64_128.alist': 'CCSDS (128,64)',
  'DVB-S2_64800x32400.alist': 'DVB-S2 64800, rate 1/2',
  'ieee-802.11n-1944.qc': '802.11n 1944, rate 1/2',
  'ldpc_table_FECFRAME_SHORT_C3_4.csv': 'DVB-S2 short 3/4',
  'ldpc_table_FECFRAME_SHORT_C8_9.csv': 'DVB-S2 short 8/9',
  'MACKAY_4000_8000.alist': 'MacKay (8000,4000)',
  'MACKAY_504_1008.alist': 'MacKay (1008,504)',
  'Margulis2640.1320.3.alist': 'Margulis 2640',
  'N1944_R12.qc': '802.11n 1944, rate 1/2',
  'N648_R12.qc': '802.11n 648, rate 1/2',
  'N648_R12.qc+N1296_R23.qc+N1944_R12.qc': '802.11n 648, 1296 and 1944 in one core',
  'tanner-155.qc': 'Tanner 155',
  'WIFI_540_648.alist': 'WiFi (648,540)',
  'wimax_2304_0_83.alist': 'WiMAX 2304, rate 5/6',
  'WIMAX_288_576.alist': 'WiMAX (576,288)',
};

/** What the manual calls the code in a file, or the codes of one core. Without an entry, it is the files' names. */
export function nameOf(...files) {
  const key = files.map((file) => basename(file)).join('+');
  return NAMES[key] ?? key;
}
