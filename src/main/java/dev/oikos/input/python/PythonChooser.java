package dev.oikos.input.python;

import dev.oikos.language.simulation.ArrayChooser;
import dev.oikos.language.simulation.ChoosingAgents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A chooser that is written in Python. */
final class PythonChooser extends PythonPlugin implements ArrayChooser {
  /** The variables that it has asked for so far, which are sent unasked from then on. */
  private final List<String> used = new ArrayList<>();

  PythonChooser(PythonPlugins plugins, int plugin, FromPython.Listed listed) {
    super(plugins, plugin, listed);
  }

  @Override
  public List<double[]> chooseFor(ChoosingAgents agents) {
    Pipe.Message<ToPython> request =
        message(
            used,
            agents,
            columns ->
                new ToPython.Choose(
                    number(), agents.count(), agents.period(), agents.choices(), columns));
    double[] all =
        call(
                request,
                question ->
                    question instanceof FromPython.Wants wants ? supply(wants, agents) : null)
            .numbers()
            .get(0);
    return IntStream.range(0, agents.choices().size())
        .mapToObj(
            choice ->
                Arrays.copyOfRange(all, choice * agents.count(), (choice + 1) * agents.count()))
        .toList();
  }

  private Pipe.Message<ToPython> supply(FromPython.Wants wants, ChoosingAgents agents) {
    Pipe.Message<ToPython> supplied =
        message(List.of(wants.name()), agents, ToPython.Supplied::new);
    used.add(wants.name());
    return supplied;
  }

  private static Pipe.Message<ToPython> message(
      List<String> names, ChoosingAgents agents, Function<List<ToPython.Sent>, ToPython> body) {
    List<ToPython.Sent> columns = new ArrayList<>();
    List<double[]> numbers = new ArrayList<>();
    for (String name : names) {
      int count = agents.share(name) ? 1 : agents.count();
      columns.add(ToPython.Sent.numbers(name, count));
      numbers.add(Arrays.copyOf(agents.get(name), count));
    }
    return new Pipe.Message<>(body.apply(columns), numbers);
  }
}
