package dev.oikos.input.python;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Firm;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A firm that is written in Python. One call gives output and both marginal products. */
final class PythonFirm extends PythonPlugin implements Firm {

  private volatile @Nullable Latest latest;

  private record Latest(ToPython.Produce inputs, FromPython.Produced result) {}

  PythonFirm(PythonPlugins plugins, int plugin, FromPython.Listed listed) {
    super(plugins, plugin, listed);
  }

  private FromPython.Produced at(double capital, double labour, double technology) {
    ToPython.Produce inputs = new ToPython.Produce(number(), capital, labour, technology);
    Latest known = latest;
    if (known == null || !known.inputs.equals(inputs)) {
      known = new Latest(inputs, (FromPython.Produced) call(inputs));
      latest = known;
    }
    return known.result;
  }

  @Override
  public double output(double capital, double labour, double technology) {
    return at(capital, labour, technology).output();
  }

  @Override
  public double rentalRate(double capital, double labour, double technology, double output) {
    return at(capital, labour, technology).rentalRate();
  }

  @Override
  public double wage(double capital, double labour, double technology, double output) {
    return at(capital, labour, technology).wage();
  }

  @Override
  public void observe(Aggregates now) {
    consider(now, Map.of());
  }
}
