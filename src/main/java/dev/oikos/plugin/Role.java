package dev.oikos.plugin;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Plugin;
import java.util.List;

/** What a plug-in stands in for. Each role has names of its own. */
public record Role<T extends Plugin>(String word, Class<T> type) {
  public static final Role<Behaviour> BEHAVIOUR = new Role<>("behaviour", Behaviour.class);
  public static final Role<Firm> FIRM = new Role<>("firm", Firm.class);
  public static final Role<Government> GOVERNMENT = new Role<>("government", Government.class);
  public static final List<Role<?>> ALL = List.of(BEHAVIOUR, FIRM, GOVERNMENT);

  /** A kind's name among those of all roles. Runs store a behaviour's as it is. */
  public String qualified(String kind) {
    return equals(BEHAVIOUR) ? kind : word + " " + kind;
  }
}
