/** What to tell a person while a status flag holds the next page back. */
export const WAIT_ADVICE = {
  paused: 'The printer says that it is paused. Press its pause button, or carry on if it is not.',
  'label-waiting': 'The printer waits for a label to be taken. Take it, or carry on if there is none.',
  'still-printing': 'The printer says that it is still printing. Carry on if the paper has stopped.',
} as const;

/** A status flag that only a person can clear, or tell us to ignore. */
export type WaitReason = keyof typeof WAIT_ADVICE;
