// The constants of UnifiedPOS 1.13 under their OPOS names, by where they are used.
export * from '../model/result-codes.ts';

// state
export const OPOS_S_CLOSED = 1;
export const OPOS_S_IDLE = 2;
export const OPOS_S_BUSY = 3;
export const OPOS_S_ERROR = 4;

// Bases of the result codes, and extended codes of features that this printer lacks
export const OPOSERR = 100;
export const OPOSERREXT = 200;
export const OPOS_ESTATS_ERROR = 280;
export const OPOS_ESTATS_DEPENDENCY = 282;
export const OPOS_EFIRMWARE_BAD_FILE = 281;

// openResult
export const OPOS_OR_ALREADYOPEN = 301;
export const OPOS_OR_REGBADNAME = 302;
export const OPOS_OR_REGPROGID = 303;
export const OPOS_OR_CREATE = 304;
export const OPOS_OR_BADIF = 305;
export const OPOS_OR_FAILEDOPEN = 306;
export const OPOS_OR_BADVERSION = 307;
export const OPOS_ORS_NOPORT = 401;
export const OPOS_ORS_NOTSUPPORTED = 402;
export const OPOS_ORS_CONFIG = 403;
export const OPOS_ORS_SPECIFIC = 450;

// claimDevice
export const OPOS_FOREVER = -1;

// binaryConversion
export const OPOS_BC_NONE = 0;
export const OPOS_BC_NIBBLE = 1;
export const OPOS_BC_DECIMAL = 2;

// checkHealth
export const OPOS_CH_INTERNAL = 1;
export const OPOS_CH_EXTERNAL = 2;
export const OPOS_CH_INTERACTIVE = 3;

// capPowerReporting, powerNotify and powerState
export const OPOS_PR_NONE = 0;
export const OPOS_PR_STANDARD = 1;
export const OPOS_PR_ADVANCED = 2;
export const OPOS_PN_DISABLED = 0;
export const OPOS_PN_ENABLED = 1;
export const OPOS_PS_UNKNOWN = 2000;
export const OPOS_PS_ONLINE = 2001;
export const OPOS_PS_OFF = 2002;
export const OPOS_PS_OFFLINE = 2003;
export const OPOS_PS_OFF_OFFLINE = 2004;

// compareFirmwareVersion
export const OPOS_CFV_FIRMWARE_OLDER = 1;
export const OPOS_CFV_FIRMWARE_SAME = 2;
export const OPOS_CFV_FIRMWARE_NEWER = 3;
export const OPOS_CFV_FIRMWARE_DIFFERENT = 4;
export const OPOS_CFV_FIRMWARE_UNKNOWN = 5;

// The error event and errorLevel
export const OPOS_EL_OUTPUT = 1;
export const OPOS_EL_INPUT = 2;
export const OPOS_EL_INPUT_DATA = 3;
export const OPOS_ER_RETRY = 11;
export const OPOS_ER_CLEAR = 12;
export const OPOS_ER_CONTINUEINPUT = 13;
export const PTR_EL_NONE = 1;
export const PTR_EL_RECOVERABLE = 2;
export const PTR_EL_FATAL = 3;

// The statusupdate event
export const OPOS_SUE_POWER_ONLINE = 2001;
export const OPOS_SUE_POWER_OFF = 2002;
export const OPOS_SUE_POWER_OFFLINE = 2003;
export const OPOS_SUE_POWER_OFF_OFFLINE = 2004;
export const OPOS_SUE_UF_PROGRESS = 2100;
export const OPOS_SUE_UF_COMPLETE = 2200;
export const OPOS_SUE_UF_COMPLETE_DEV_NOT_RESTORED = 2205;
export const OPOS_SUE_UF_FAILED_DEV_OK = 2201;
export const OPOS_SUE_UF_FAILED_DEV_UNRECOVERABLE = 2202;
export const OPOS_SUE_UF_FAILED_DEV_NEEDS_FIRMWARE = 2203;
export const OPOS_SUE_UF_FAILED_DEV_UNKNOWN = 2204;
export const PTR_SUE_COVER_OPEN = 11;
export const PTR_SUE_COVER_OK = 12;
export const PTR_SUE_JRN_COVER_OPEN = 60;
export const PTR_SUE_JRN_COVER_OK = 61;
export const PTR_SUE_REC_COVER_OPEN = 62;
export const PTR_SUE_REC_COVER_OK = 63;
export const PTR_SUE_SLP_COVER_OPEN = 64;
export const PTR_SUE_SLP_COVER_OK = 65;
export const PTR_SUE_JRN_EMPTY = 21;
export const PTR_SUE_JRN_NEAREMPTY = 22;
export const PTR_SUE_JRN_PAPEROK = 23;
export const PTR_SUE_REC_EMPTY = 24;
export const PTR_SUE_REC_NEAREMPTY = 25;
export const PTR_SUE_REC_PAPEROK = 26;
export const PTR_SUE_SLP_EMPTY = 27;
export const PTR_SUE_SLP_NEAREMPTY = 28;
export const PTR_SUE_SLP_PAPEROK = 29;
export const PTR_SUE_JRN_CARTRIDGE_EMPTY = 41;
export const PTR_SUE_JRN_CARTRIDGE_NEAREMPTY = 42;
export const PTR_SUE_JRN_HEAD_CLEANING = 43;
export const PTR_SUE_JRN_CARTRIDGE_OK = 44;
export const PTR_SUE_REC_CARTRIDGE_EMPTY = 45;
export const PTR_SUE_REC_CARTRIDGE_NEAREMPTY = 46;
export const PTR_SUE_REC_HEAD_CLEANING = 47;
export const PTR_SUE_REC_CARTRIDGE_OK = 48;
export const PTR_SUE_SLP_CARTRIDGE_EMPTY = 49;
export const PTR_SUE_SLP_CARTRIDGE_NEAREMPTY = 50;
export const PTR_SUE_SLP_HEAD_CLEANING = 51;
export const PTR_SUE_SLP_CARTRIDGE_OK = 52;
export const PTR_SUE_IDLE = 1001;

// Stations
export const PTR_S_JOURNAL = 1;
export const PTR_S_RECEIPT = 2;
export const PTR_S_SLIP = 4;
export const PTR_S_JOURNAL_RECEIPT = 3;
export const PTR_S_JOURNAL_SLIP = 5;
export const PTR_S_RECEIPT_SLIP = 6;
export const PTR_TWO_RECEIPT_JOURNAL = 32771;
export const PTR_TWO_SLIP_JOURNAL = 32773;
export const PTR_TWO_SLIP_RECEIPT = 32774;

// capCharacterSet and characterSet
export const PTR_CCS_ALPHA = 1;
export const PTR_CCS_ASCII = 998;
export const PTR_CCS_KANA = 10;
export const PTR_CCS_KANJI = 11;
export const PTR_CCS_UNICODE = 997;
export const PTR_CS_UNICODE = 997;
export const PTR_CS_ASCII = 998;
export const PTR_CS_WINDOWS = 999;
export const PTR_CS_ANSI = 999;

// mapMode
export const PTR_MM_DOTS = 1;
export const PTR_MM_TWIPS = 2;
export const PTR_MM_ENGLISH = 3;
export const PTR_MM_METRIC = 4;

// Colours and cartridges
export const PTR_COLOR_PRIMARY = 1;
export const PTR_COLOR_CUSTOM1 = 2;
export const PTR_COLOR_CUSTOM2 = 4;
export const PTR_COLOR_CUSTOM3 = 8;
export const PTR_COLOR_CUSTOM4 = 16;
export const PTR_COLOR_CUSTOM5 = 32;
export const PTR_COLOR_CUSTOM6 = 64;
export const PTR_COLOR_CYAN = 0x100;
export const PTR_COLOR_MAGENTA = 0x200;
export const PTR_COLOR_YELLOW = 0x400;
export const PTR_COLOR_FULL = -2147483648;
export const PTR_CART_UNKNOWN = 268435456;
export const PTR_CART_OK = 0;
export const PTR_CART_REMOVED = 1;
export const PTR_CART_EMPTY = 2;
export const PTR_CART_NEAREND = 4;
export const PTR_CART_CLEANING = 8;
export const PTR_CN_DISABLED = 0;
export const PTR_CN_ENABLED = 1;

// Page mode
export const PTR_PM_BITMAP = 1;
export const PTR_PM_BARCODE = 2;
export const PTR_PM_BM_ROTATE = 4;
export const PTR_PM_BC_ROTATE = 8;
export const PTR_PM_OPAQUE = 16;
export const PTR_PD_LEFT_TO_RIGHT = 1;
export const PTR_PD_BOTTOM_TO_TOP = 2;
export const PTR_PD_RIGHT_TO_LEFT = 3;
export const PTR_PD_TOP_TO_BOTTOM = 4;
export const PTR_PM_PAGE_MODE = 1;
export const PTR_PM_PRINT_SAVE = 2;
export const PTR_PM_NORMAL = 3;
export const PTR_PM_CANCEL = 4;

// cutPaper and markFeed
export const PTR_CP_FULLCUT = 100;
export const PTR_MF_TO_TAKEUP = 1;
export const PTR_MF_TO_CUTTER = 2;
export const PTR_MF_TO_CURRENT_TOF = 4;
export const PTR_MF_TO_NEXT_TOF = 8;

// printBarCode
export const PTR_BC_LEFT = -1;
export const PTR_BC_CENTER = -2;
export const PTR_BC_RIGHT = -3;
export const PTR_BC_TEXT_NONE = -11;
export const PTR_BC_TEXT_ABOVE = -12;
export const PTR_BC_TEXT_BELOW = -13;
export const PTR_BCS_UPCA = 101;
export const PTR_BCS_UPCE = 102;
export const PTR_BCS_JAN8 = 103;
export const PTR_BCS_EAN8 = 103;
export const PTR_BCS_JAN13 = 104;
export const PTR_BCS_EAN13 = 104;
export const PTR_BCS_TF = 105;
export const PTR_BCS_ITF = 106;
export const PTR_BCS_Codabar = 107;
export const PTR_BCS_Code39 = 108;
export const PTR_BCS_Code93 = 109;
export const PTR_BCS_Code128 = 110;
export const PTR_BCS_UPCA_S = 111;
export const PTR_BCS_UPCE_S = 112;
export const PTR_BCS_UPCD1 = 113;
export const PTR_BCS_UPCD2 = 114;
export const PTR_BCS_UPCD3 = 115;
export const PTR_BCS_UPCD4 = 116;
export const PTR_BCS_UPCD5 = 117;
export const PTR_BCS_EAN8_S = 118;
export const PTR_BCS_EAN13_S = 119;
export const PTR_BCS_EAN128 = 120;
export const PTR_BCS_OCRA = 121;
export const PTR_BCS_OCRB = 122;
export const PTR_BCS_Code128_Parsed = 123;
export const PTR_BCS_RSS14 = 131;
export const PTR_BCS_RSS_EXPANDED = 132;
export const PTR_BCS_GS1DATABAR = 131;
export const PTR_BCS_GS1DATABAR_E = 132;
export const PTR_BCS_GS1DATABAR_S = 133;
export const PTR_BCS_GS1DATABAR_E_S = 134;
export const PTR_BCS_PDF417 = 201;
export const PTR_BCS_MAXICODE = 202;
export const PTR_BCS_DATAMATRIX = 203;
export const PTR_BCS_QRCODE = 204;
export const PTR_BCS_UQRCODE = 205;
export const PTR_BCS_AZTEC = 206;
export const PTR_BCS_UPDF417 = 207;
export const PTR_BCS_OTHER = 501;

// printBitmap, printMemoryBitmap and setBitmap
export const PTR_BM_ASIS = -11;
export const PTR_BM_LEFT = -1;
export const PTR_BM_CENTER = -2;
export const PTR_BM_RIGHT = -3;
export const PTR_BMT_BMP = 1;
export const PTR_BMT_JPEG = 2;
export const PTR_BMT_GIF = 3;

// rotatePrint and rotateSpecial
export const PTR_RP_NORMAL = 1;
export const PTR_RP_RIGHT90 = 257;
export const PTR_RP_LEFT90 = 258;
export const PTR_RP_ROTATE180 = 259;
export const PTR_RP_BARCODE = 0x1000;
export const PTR_RP_BITMAP = 0x2000;

// setLogo
export const PTR_L_TOP = 1;
export const PTR_L_BOTTOM = 2;

// transactionPrint
export const PTR_TP_TRANSACTION = 11;
export const PTR_TP_NORMAL = 12;

// changePrintSide and drawRuledLine
export const PTR_PS_UNKNOWN = 0;
export const PTR_PS_SIDE1 = 1;
export const PTR_PS_SIDE2 = 2;
export const PTR_PS_OPPOSITE = 3;
export const PTR_RL_HORIZONTAL = 1;
export const PTR_RL_VERTICAL = 2;
export const PTR_LS_SINGLE_SOLID_LINE = 1;
export const PTR_LS_DOUBLE_SOLID_LINE = 2;
export const PTR_LS_BROKEN_LINE = 3;
export const PTR_LS_CHAIN_LINE = 4;

// directIO: SATO's own
export const PTR_DI_OUTPUT = 0;
export const PTR_DI_INTERNATIONAL_CHAR = 1;
export const PRN_DI_CHAR_USA = 0;
export const PRN_DI_CHAR_FRANCE = 1;
export const PRN_DI_CHAR_GERMANY = 2;
export const PRN_DI_CHAR_UK = 3;
export const PRN_DI_CHAR_DENMARK1 = 4;
export const PRN_DI_CHAR_SWEDEN = 5;
export const PRN_DI_CHAR_ITALY = 6;
export const PRN_DI_CHAR_SPAIN = 7;
export const PRN_DI_CHAR_JAPAN = 8;
export const PRN_DI_CHAR_NORWAY = 9;
export const PRN_DI_CHAR_DENMARK2 = 10;
