package dev.oikos.economy.simulation;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.economy.learning.Learned;
import dev.oikos.economy.learning.Pretrained;
import dev.oikos.economy.rules.BufferStock;
import dev.oikos.economy.rules.Fixed;
import dev.oikos.economy.rules.Habit;
import dev.oikos.economy.rules.HandToMouth;
import dev.oikos.economy.rules.Imitator;
import dev.oikos.economy.rules.LifeCycleRule;
import dev.oikos.economy.rules.PermanentIncome;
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
