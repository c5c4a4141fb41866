package dev.oikos.input.python;

/** What Python has found out about a plug-in, and reflection cannot. */
public interface PythonPlugin {
  /** Something that it uses whose effect no fingerprint covers, such as a file; otherwise empty. */
  String doubt();

  /** Whether it is a configured behaviour with a {@code next_labour} of its own. */
  default boolean setsLabour() {
    return false;
  }
}
