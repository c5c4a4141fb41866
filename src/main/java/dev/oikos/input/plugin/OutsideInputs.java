package dev.oikos.input.plugin;

import dev.oikos.behaviour.Plugin;
import dev.oikos.economy.Model;
import dev.oikos.input.python.PythonPlugin;
import dev.oikos.runtime.catalogue.Catalogue;
import dev.oikos.runtime.catalogue.Role;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds plug-ins that may read what no fingerprint covers, such as a file or the clock. Their
 * stored results cannot be shown to be up to date, and so are never reused.
 */
public final class OutsideInputs {
  private OutsideInputs() {}

  /** Why a model's stored results cannot be reused, if that is so. */
  public static Optional<String> doubt(Model model, Catalogue catalogue) {
    return Stream.<Plugin>concat(
            model.behaviours().stream().map(spec -> catalogue.create(Role.BEHAVIOUR, spec.kind())),
            Stream.of(
                catalogue.create(Role.FIRM, model.economy().firm().spec().kind()),
                catalogue.create(Role.GOVERNMENT, model.economy().government().spec().kind())))
        .flatMap(
            plugin ->
                usedBy(plugin).stream()
                    .map(
                        used ->
                            "The plug-in "
                                + plugin.name()
                                + " uses "
                                + used
                                + ", so it cannot be shown to be unchanged."))
        .findFirst();
  }

  private static Optional<String> usedBy(Plugin plugin) {
    return plugin instanceof PythonPlugin python && !python.doubt().isEmpty()
        ? Optional.of(python.doubt())
        : Optional.empty();
  }
}
