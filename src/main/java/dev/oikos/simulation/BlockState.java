package dev.oikos.simulation;

/**
 * All that changes in a block. Rows run through the members of one economy and then the next.
 *
 * @param pending in training, the transitions that still wait for their next observation
 * @param lasting for each economy, the discounted count of solvent members and their utilities
 */
public record BlockState(
    int id, double[] capital, double[] labour, double[] memory, float[] pending, double[] lasting) {

  BlockState copy() {
    return new BlockState(
        id, capital.clone(), labour.clone(), memory.clone(), pending.clone(), lasting.clone());
  }
}
