package dev.oikos.input.python;

import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Plugin;

/** A behaviour, a firm or a government that is written in Python. */
public abstract class PythonPlugin implements Plugin {
  final PythonInstance python;

  PythonPlugin(PythonInstance python) {
    this.python = python;
  }

  @Override
  public String name() {
    return python.listed().name();
  }

  @Override
  public void configure(Parameters parameters) {
    python.configure(parameters);
  }

  /** How many numbers it remembers, once it is configured. */
  public int memory() {
    return python.configured().memory();
  }

  /** Something that it uses whose effect no fingerprint covers, such as a file; otherwise empty. */
  public String doubt() {
    return python.listed().doubt();
  }

  /** Whether it is configured, and has a method of its own such as {@code next_labour}. */
  public boolean sets(String name) {
    return python.configured().sets().contains(name);
  }
}
