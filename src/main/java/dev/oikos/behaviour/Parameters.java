package dev.oikos.behaviour;

import java.util.List;

/**
 * A plug-in's settings in the scenario. Each call declares one parameter and returns its value. A
 * value that does not fit, or a key that nothing asks for, is reported to the user as bad input.
 * Only Oikos implements this interface, and may add to it.
 */
public interface Parameters {

  /** A number from {@code least} to {@code most}, both included. */
  double number(String key, double fallback, double least, double most, String description);

  /** A whole number from {@code least} to {@code most}, both included. */
  int count(String key, int fallback, int least, int most, String description);

  boolean flag(String key, boolean fallback, String description);

  /** One of the options; the first is the default. */
  String choice(String key, List<String> options, String description);

  /** A list of some of the options, empty by default. */
  List<String> choices(String key, List<String> options, String description);

  /**
   * The content of a file that the scenario must name, of up to 64 MB. It is sent to every node and
   * kept in the run folder. It is empty when the behaviour is only being listed.
   */
  byte[] file(String key, String description);
}
