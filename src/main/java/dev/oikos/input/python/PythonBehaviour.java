package dev.oikos.input.python;

import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Seen;
import dev.oikos.economy.households.ArrayBehaviour;
import dev.oikos.economy.households.Cursor;
import dev.oikos.economy.households.HouseholdRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A behaviour that is written in Python. */
final class PythonBehaviour extends PythonPlugin implements ArrayBehaviour {

  /** The columns that it has asked for so far, which are sent unasked from then on. */
  private final List<HouseholdColumn> used = new ArrayList<>();

  private final List<Answered> kept = new ArrayList<>();
  private @Nullable Answered fraction;
  private @Nullable Answered labour;
  private int first;

  /** One of the arrays of Python's answer, which begins at an offset among its numbers. */
  private record Answered(FromPython.Returned about, double[] numbers, int offset) {
    double of(int household) {
      return numbers[about.count() == 1 ? offset : offset + household];
    }
  }

  PythonBehaviour(PythonPlugins plugins, int plugin, FromPython.Listed listed) {
    super(plugins, plugin, listed);
  }

  @Override
  public Set<Seen> sees() {
    return Set.copyOf(configured().sees());
  }

  @Override
  public void decideFor(HouseholdRows households) {
    HouseholdColumn.Gathered known = gatherUsed(households);
    ToPython request =
        new ToPython.Decide(
            number(),
            households.count(),
            households.period(),
            households.choosesLabour(),
            known.columns());
    Pipe.Message<FromPython> reply =
        call(
            new Pipe.Message<>(request, known.numbers()),
            question ->
                question instanceof FromPython.Wants wants ? supply(wants, households) : null);
    kept.clear();
    labour = null;
    int offset = 0;
    for (FromPython.Returned about : ((FromPython.Decided) reply.body()).arrays()) {
      Answered array = new Answered(about, reply.numbers().get(0), offset);
      offset += about.count();
      switch (about.part()) {
        case FRACTION -> fraction = array;
        case LABOUR -> labour = array;
        default -> kept.add(array);
      }
    }
  }

  private HouseholdColumn.Gathered gatherUsed(HouseholdRows households) {
    try {
      return HouseholdColumn.gather(used, households);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      // If it still wants the column at fault, it will ask, and learn why in its own code.
      used.clear();
      return HouseholdColumn.gather(used, households);
    }
  }

  private Pipe.Message<ToPython> supply(FromPython.Wants wants, HouseholdRows households) {
    HouseholdColumn column = new HouseholdColumn(wants.name(), wants.index());
    HouseholdColumn.Gathered read = HouseholdColumn.gather(List.of(column), households);
    used.add(column);
    return new Pipe.Message<>(new ToPython.Supplied(read.columns()), read.numbers());
  }

  @Override
  public void turnTo(int household) {
    first = household;
  }

  @Override
  public double consumptionFraction(Household household) {
    int place = first + ((Cursor) household).row();
    for (int i = 0; i < kept.size(); i++) {
      FromPython.Returned about = kept.get(i).about;
      double value = kept.get(i).of(place);
      if (about.part() == FromPython.Part.MEMORY) {
        household.remember(about.slot(), value);
      } else if (!Double.isNaN(value)) {
        household.record(about.name(), value);
      }
    }
    return Objects.requireNonNull(fraction).of(place);
  }

  @Override
  public double nextLabour(Household household) {
    return labour == null ? household.labour() : labour.of(first + ((Cursor) household).row());
  }
}
