/** One of the three ways to look at a solved game. */
export interface View {
  /** `current` turns false once a newer drawing has been asked for. */
  draw(current: () => boolean): Promise<void>;
  onVertex(id: number): unknown;
}
