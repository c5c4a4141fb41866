package dev.oikos.input.catalogue;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Plugin;
import java.util.List;

/**
 * Whether a plug-in is a behaviour, a firm or a government. Plug-ins in different roles may share a
 * name.
 */
public record Role<T extends Plugin>(String word, Class<T> type) {
  public static final Role<Behaviour> BEHAVIOUR = new Role<>("behaviour", Behaviour.class);
  public static final Role<Firm> FIRM = new Role<>("firm", Firm.class);
  public static final Role<Government> GOVERNMENT = new Role<>("government", Government.class);
  public static final List<Role<?>> ALL = List.of(BEHAVIOUR, FIRM, GOVERNMENT);

  /** The role whose plug-ins have a type. */
  public static Role<?> of(Class<?> type) {
    return ALL.stream().filter(role -> role.type == type).findFirst().orElseThrow();
  }

  /**
   * A name that is unique across roles: the kind, prefixed by the role. A behaviour has no prefix,
   * because run folders store its name without one.
   */
  public String qualified(String kind) {
    return equals(BEHAVIOUR) ? kind : word + " " + kind;
  }
}
