package dev.oikos.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.oikos.error.BadInputException;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.util.io.Resources;
import dev.oikos.util.io.TextFormat;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code oikos} command. */
@Command(
    name = "oikos",
    description = "Runs agent-based macroeconomic models whose households learn.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    usageHelpAutoWidth = false,
    usageHelpWidth = 100,
    sortOptions = false,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Examples:",
      "  oikos run ks",
      "  oikos run rbc --set preferences.discount=0.98 --out runs/patient",
      "  oikos show",
      "",
      "Exit codes: 0 done, 1 failed or stopped, 2 bad input."
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final Map<String, Supplier<Subcommand>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("run", RunCommand::new);
    COMMANDS.put("solve", SolveCommand::new);
    COMMANDS.put("resume", ResumeCommand::new);
    COMMANDS.put("node", NodeCommand::new);
    COMMANDS.put("sweep", SweepCommand::new);
    COMMANDS.put("calibrate", CalibrateCommand::new);
    COMMANDS.put("policy", PolicyCommand::new);
    COMMANDS.put("report", ReportCommand::new);
    COMMANDS.put("show", ShowCommand::new);
    COMMANDS.put("environment", EnvironmentCommand::new);
  }

  private Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"oikos " + Resources.version()};
    }
  }

  public static void main(String[] arguments) {
    Jvm.prepare();
    if (arguments.length > 1
        && List.of("run", "resume", "sweep", "calibrate").contains(arguments[0])) {
      Jvm.warmUpInBackground();
    }
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    if (arguments.length > 0 && arguments[arguments.length - 1].equals(PythonConsole.OPTION)) {
      Jvm.serveParent();
      Console console = new PythonConsole(err);
      Jvm.exitAfter(
          console, () -> execute(console, Arrays.copyOf(arguments, arguments.length - 1)));
    } else {
      PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8));
      Console console = new Console(out, err, Boolean.getBoolean("oikos.terminal"));
      Jvm.exitAfter(console, () -> execute(console, arguments));
    }
  }

  /** Carries out a command line, and returns its exit code. */
  static int execute(Console console, String... arguments) {
    CommandLine line = new CommandLine(new Main());
    // Each command costs start-up time, so the others are left out once it is known which is meant.
    boolean known = arguments.length > 0 && COMMANDS.containsKey(arguments[0]);
    for (String name : known ? Set.of(arguments[0]) : COMMANDS.keySet()) {
      line.addSubcommand(name, requireNonNull(COMMANDS.get(name)).get());
    }
    line.setOut(console.out()).setErr(console.err()).setExpandAtFiles(false);

    try {
      if (arguments.length == 0) {
        line.usage(console.err());
        return BAD_INPUT;
      }
      CommandLine.ParseResult parsed = line.parseArgs(arguments);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return DONE;
      }
      if (!parsed.hasSubcommand()) {
        throw new ParameterException(line, "Missing required subcommand");
      }
      return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(console);
    } catch (ParameterException e) {
      return misuse(console, e);
    } catch (Exception | OutOfMemoryError e) {
      console.fail(Failures.describe(e));
      return e instanceof BadInputException ? BAD_INPUT : FAILED;
    } finally {
      console.endProgress();
      console.out().flush();
    }
  }

  private static int misuse(Console console, ParameterException problem) {
    String suggestion = "";
    if (problem instanceof CommandLine.UnmatchedArgumentException unknown
        && !unknown.getUnmatched().isEmpty()) {
      CommandLine.Model.CommandSpec command = problem.getCommandLine().getCommandSpec();
      Set<String> names = new TreeSet<>(command.subcommands().keySet());
      names.addAll(command.optionsMap().keySet());
      suggestion = TextFormat.suggestion(unknown.getUnmatched().get(0), names);
    }
    console.fail(problem.getMessage() + "." + suggestion);
    console.say("See: " + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    return BAD_INPUT;
  }
}
