package dev.oikos.economy.rules;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.economy.learning.Learned;
import dev.oikos.economy.learning.Pretrained;
import java.util.List;
import java.util.function.Supplier;

/** The behaviours that ship with Oikos. */
public final class BuiltInBehaviours {
  public static final List<Supplier<Behaviour>> ALL =
      List.of(
          Learned::new,
          Fixed::new,
          HandToMouth::new,
          PermanentIncome::new,
          BufferStock::new,
          Habit::new,
          Pretrained::new,
          Imitator::new,
          LifeCycleRule::new);

  private BuiltInBehaviours() {}
}
