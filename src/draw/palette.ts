/** Dark blue against light orange differs in lightness too, so it survives colour blindness and grey print. */
export const WINNER_FILLS = ['#1463ad', '#f7c065'] as const;
export const WINNER_INKS = ['#ffffff', '#1c2128'] as const;
export const INK = '#1c2128';
export const PAPER = '#ffffff';
export const MUTED = '#69727d';
export const IMPROVEMENT = '#b0308f';
