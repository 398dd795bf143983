/** Set well above real use. A request past one is refused whole, before anything is printed. */
export const MAX_TEXT_CHARS = 1_000_000;
export const MAX_IMAGE_PIXELS = 64_000_000;
export const MAX_IMAGE_FILE_BYTES = 64_000_000;
/** 50 m: more than a roll holds. */
export const MAX_REQUEST_LENGTH_DOTS = 400_000;
export const MAX_QUEUED_REQUESTS = 10_000;
export const MAX_LABELS_PER_JOB = 100_000;

/** The printer's image buffer holds this much while it prints another page. */
export const MAX_PAGE_LENGTH_DOTS = 1216;
/** The longest label takes the whole image buffer. */
export const MAX_LABEL_LENGTH_DOTS = 2432;
