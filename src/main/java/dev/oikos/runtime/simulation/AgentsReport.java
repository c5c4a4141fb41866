package dev.oikos.runtime.simulation;

import dev.oikos.model.Experience;
import dev.oikos.model.Letters;
import dev.oikos.model.Tallies;
import dev.oikos.model.Tally;
import dev.oikos.util.numeric.ExactSums;
import java.util.ArrayList;
import java.util.List;

/**
 * What some agents answer to a {@link Question}. Reports merge exactly, in any order.
 *
 * @param sums the model's sums for each economy in turn, or for each trial
 * @param headcounts after a move under balanced draws, in the order of their agents; otherwise
 *     empty
 */
public record AgentsReport(
    ExactSums sums,
    Experience experience,
    List<Tally> tallies,
    List<Headcount> headcounts,
    List<Letters> mail) {
  /** This report, with the headcounts of consecutive blocks joined. */
  public AgentsReport joined() {
    return new AgentsReport(sums, experience, tallies, Headcount.joined(headcounts), mail);
  }

  /** Merges one or more reports. */
  public static AgentsReport merge(List<AgentsReport> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    ExactSums sums = parts.get(0).sums.zeros();
    List<Experience> experience = new ArrayList<>();
    List<Tally> tallies = new ArrayList<>();
    List<Headcount> headcounts = new ArrayList<>();
    List<Letters> mail = new ArrayList<>();
    for (AgentsReport part : parts) {
      sums.add(part.sums);
      experience.add(part.experience);
      tallies.addAll(part.tallies);
      headcounts.addAll(part.headcounts);
      mail.addAll(part.mail);
    }
    headcounts.sort(Headcount.IN_ORDER);
    return new AgentsReport(
        sums, Experience.join(experience), Tallies.of(tallies).all(), headcounts, mail);
  }
}
