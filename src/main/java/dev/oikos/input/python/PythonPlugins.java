package dev.oikos.input.python;

import dev.oikos.behaviour.Chooser;
import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Government;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.plugin.PluginFailure;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Path;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The plug-ins of one Python file, or those of the Python program that started Oikos, with the
 * processes that run them.
 */
public final class PythonPlugins {
  private final Supplier<Interpreter> start;
  private final Semaphore room;
  private final Deque<Interpreter> idle = new ConcurrentLinkedDeque<>();

  /**
   * Each plug-in and set of parameters that has been configured, with the number of its instance.
   */
  private final Map<ToPython.Create, Integer> instances = new HashMap<>();

  private PythonPlugins(Supplier<Interpreter> start, int mostProcesses) {
    this.start = start;
    room = new Semaphore(mostProcesses);
  }

  /**
   * The catalogue with the plug-ins of a file added. Each thread that needs one at the same time
   * gets a process.
   */
  public static Catalogue ofFile(Catalogue catalogue, Path file, String source) {
    int cores = Runtime.getRuntime().availableProcessors();
    String fingerprint = UserFiles.fingerprint(source);
    return new PythonPlugins(new PythonProcesses(file, source)::start, cores)
        .addTo(catalogue, "The plug-in " + file, listed -> fingerprint);
  }

  /** The catalogue with the classes added that the {@link Interpreter#caller} offers. */
  public static Catalogue ofCaller(Catalogue catalogue) {
    return new PythonPlugins(Interpreter::caller, 1)
        .addTo(catalogue, "The list of plug-ins", FromPython.Listed::code);
  }

  private Catalogue addTo(
      Catalogue catalogue, String subject, Function<FromPython.Listed, String> fingerprint) {
    List<FromPython.Listed> plugins;
    try {
      plugins =
          ((FromPython.Described) use(python -> python.call(new ToPython.Describe()))).plugins();
    } catch (PluginFailure.Foreign e) {
      throw new BadInputException((subject + " " + e.getMessage() + ".\n" + e.traceback()).strip());
    }
    if (plugins.isEmpty()) {
      throw new BadInputException(
          subject
              + " holds no behaviour, firm, government or chooser. It needs a subclass of oikos.Behaviour, oikos.Firm, oikos.Government or oikos.Chooser.");
    }
    Catalogue all = catalogue;
    for (int i = 0; i < plugins.size(); i++) {
      FromPython.Listed listed = plugins.get(i);
      int place = i;
      String code = fingerprint.apply(listed) + listed.state();
      all =
          switch (listed.role()) {
            case "firm" -> all.with(Firm.class, () -> new PythonFirm(this, place, listed), code);
            case "government" ->
                all.with(Government.class, () -> new PythonGovernment(this, place, listed), code);
            case "chooser" ->
                all.with(Chooser.class, () -> new PythonChooser(this, place, listed), code);
            default -> all.with(() -> new PythonBehaviour(this, place, listed), code);
          };
    }
    return all;
  }

  /** How to create an instance in any process. Equal plug-ins with equal parameters share one. */
  synchronized ToPython.Create instance(int plugin, List<ToPython.Value> parameters) {
    int number =
        instances.computeIfAbsent(
            new ToPython.Create(0, plugin, parameters), unused -> instances.size());
    return new ToPython.Create(number, plugin, parameters);
  }

  /**
   * Does some work with a process that no other thread is using, unless this one is interrupted.
   */
  <T> T use(Function<Interpreter, T> work) {
    try {
      room.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    Interpreter python = idle.pollFirst();
    try {
      python = python == null ? start.get() : python;
      return work.apply(python);
    } finally {
      if (python != null && python.isAlive()) {
        idle.addFirst(python);
      }
      room.release();
    }
  }
}
