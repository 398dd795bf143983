// Values of resultCode.
export const OPOS_SUCCESS = 0;
export const OPOS_E_CLOSED = 101;
export const OPOS_E_CLAIMED = 102;
export const OPOS_E_NOTCLAIMED = 103;
export const OPOS_E_NOSERVICE = 104;
export const OPOS_E_DISABLED = 105;
export const OPOS_E_ILLEGAL = 106;
export const OPOS_E_NOHARDWARE = 107;
export const OPOS_E_OFFLINE = 108;
export const OPOS_E_NOEXIST = 109;
export const OPOS_E_EXISTS = 110;
export const OPOS_E_FAILURE = 111;
export const OPOS_E_TIMEOUT = 112;
export const OPOS_E_BUSY = 113;
export const OPOS_E_EXTENDED = 114;
export const OPOS_E_DEPRECATED = 115;

// Values of resultCodeExtended.
export const OPOS_EPTR_COVER_OPEN = 201;
export const OPOS_EPTR_JRN_EMPTY = 202;
export const OPOS_EPTR_REC_EMPTY = 203;
export const OPOS_EPTR_SLP_EMPTY = 204;
export const OPOS_EPTR_SLP_FORM = 205;
export const OPOS_EPTR_TOOBIG = 206;
export const OPOS_EPTR_BADFORMAT = 207;
export const OPOS_EPTR_JRN_CARTRIDGE_REMOVED = 208;
export const OPOS_EPTR_JRN_CARTRIDGE_EMPTY = 209;
export const OPOS_EPTR_JRN_HEAD_CLEANING = 210;
export const OPOS_EPTR_REC_CARTRIDGE_REMOVED = 211;
export const OPOS_EPTR_REC_CARTRIDGE_EMPTY = 212;
export const OPOS_EPTR_REC_HEAD_CLEANING = 213;
export const OPOS_EPTR_SLP_CARTRIDGE_REMOVED = 214;
export const OPOS_EPTR_SLP_CARTRIDGE_EMPTY = 215;
export const OPOS_EPTR_SLP_HEAD_CLEANING = 216;

// SATO names these four but gives no numbers. The values are those of Epson's driver.
export const OPOS_EPTR_UNRECOVERABLE = 100003;
export const OPOS_EPTR_CUTTER = 100004;
export const OPOS_EPTR_MECHANICAL = 100005;
export const OPOS_EPTR_OVERHEAT = 100006;
