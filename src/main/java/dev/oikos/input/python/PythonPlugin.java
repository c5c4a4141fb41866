package dev.oikos.input.python;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Plugin;
import dev.oikos.plugin.ParameterSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A behaviour, a firm or a government that is written in Python. It is one of some {@link
 * PythonPlugins}, and once it is configured, it can be called in any of their processes.
 */
public abstract class PythonPlugin implements Plugin {
  private final PythonPlugins plugins;
  private final int plugin;
  private final FromPython.Listed listed;
  private FromPython.Configured configured = new FromPython.Configured(0, List.of(), List.of());
  private ToPython.@Nullable Create create;

  PythonPlugin(PythonPlugins plugins, int plugin, FromPython.Listed listed) {
    this.plugins = plugins;
    this.plugin = plugin;
    this.listed = listed;
  }

  @Override
  public String name() {
    return listed.name();
  }

  /** How many numbers it remembers, once it is configured. */
  public int memory() {
    return configured.memory();
  }

  /** Something that it uses whose effect no fingerprint covers, such as a file; otherwise empty. */
  public String doubt() {
    return listed.doubt();
  }

  /** Whether it is configured, and has a method of its own such as {@code next_labour}. */
  public boolean sets(String name) {
    return configured.sets().contains(name);
  }

  FromPython.Configured configured() {
    return configured;
  }

  /** The number by which messages name it. */
  int number() {
    return Objects.requireNonNull(create).instance();
  }

  @Override
  public void configure(Parameters parameters) {
    List<ToPython.Value> values = new ArrayList<>();
    Function<FromPython, Pipe.@Nullable Message<ToPython>> questions =
        question -> {
          if (!(question instanceof FromPython.Asks asks)) {
            return null;
          }
          values.add(value((ParameterSource) parameters, asks.question()));
          return Pipe.Message.of(values.get(values.size() - 1));
        };
    Pipe.Message<ToPython> request = Pipe.Message.of(new ToPython.Configure(plugin));
    configured =
        (FromPython.Configured) plugins.use(python -> python.call(request, questions)).body();
    create = plugins.instance(plugin, List.copyOf(values));
  }

  private static ToPython.Value value(ParameterSource source, ParameterSource.Question asked) {
    ParameterSource.Argument given = source.answer(asked);
    return asked.method() == ParameterSource.Method.FILE
        ? new ToPython.Value(0, List.of(Base64.getEncoder().encodeToString(given.file())))
        : new ToPython.Value(given.number(), given.words());
  }

  /** Does what {@link Interpreter#call} does, in a process that has this instance. */
  Pipe.Message<FromPython> call(
      Pipe.Message<? extends ToPython> message,
      Function<FromPython, Pipe.@Nullable Message<ToPython>> questions) {
    return plugins.use(
        python -> {
          python.create(Objects.requireNonNull(create));
          return python.call(message, questions);
        });
  }

  FromPython call(ToPython message) {
    return call(Pipe.Message.of(message), question -> null).body();
  }

  /**
   * Shows a firm or a government the economy, and keeps what it remembers and records.
   *
   * @param planned the rates to decide on, by their names in Python; empty for a firm
   * @return the rates that it sets, by their names in Python
   */
  Map<String, Double> consider(Aggregates now, Map<String, Double> planned) {
    double[] memory = new double[planned.isEmpty() ? 0 : configured.memory()];
    Arrays.setAll(memory, now::memory);
    ToPython request =
        new ToPython.Consider(number(), Getter.values(Aggregates.class, now), memory, planned);
    FromPython.Considered answer = (FromPython.Considered) call(request);
    for (int slot = 0; slot < memory.length; slot++) {
      now.remember(slot, answer.memory()[slot]);
    }
    answer.records().forEach(noted -> now.record(noted.name(), noted.value()));
    return answer.rates();
  }
}
