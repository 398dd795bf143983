/** Uncompressed. After a cut link, this many bytes of anything bring the parser out of the picture. */
export const MAX_BAND_PLAIN_BYTES = 4000;
/** On the wire. Two commands this long fit the receive buffer, so one travels while the other is confirmed. */
export const MAX_COMMAND_BYTES = 2000;
