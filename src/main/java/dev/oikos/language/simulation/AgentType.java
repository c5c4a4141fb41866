package dev.oikos.language.simulation;

import dev.oikos.language.equations.Rule;
import dev.oikos.plugin.PluginSpec;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Some agents of one kind, who share their parameters and their way of choosing.
 *
 * @param standsFor how many agents it has in the whole economy, of which this may be a smaller copy
 * @param parameters those that differ from the common ones
 * @param chooser makes the choices for which it has no rule; null if there is no plug-in
 */
public record AgentType(
    String name,
    String kind,
    int members,
    int standsFor,
    List<Setting> parameters,
    List<Rule> rules,
    @Nullable PluginSpec chooser) {
  /**
   * The name of the chooser that speaks for the caller of an environment. It gives a continuous
   * choice as a share of the way between its bounds, and a discrete one as the nearest option.
   */
  public static final String CALLER = "caller-of-the-environment";

  public Optional<Rule> rule(String choice) {
    return rules.stream().filter(each -> each.choice().equals(choice)).findAny();
  }

  boolean isCallers() {
    return chooser != null && chooser.kind().equals(CALLER);
  }

  /** This type, with the caller of an environment making all its choices. */
  public AgentType forCaller() {
    PluginSpec caller = new PluginSpec(CALLER, List.of(), 0, List.of());
    return new AgentType(name, kind, members, standsFor, parameters, List.of(), caller);
  }

  public AgentType named(String other) {
    return new AgentType(other, kind, members, standsFor, parameters, rules, chooser);
  }

  AgentType withMembers(int count) {
    return new AgentType(name, kind, count, standsFor, parameters, rules, chooser);
  }
}
