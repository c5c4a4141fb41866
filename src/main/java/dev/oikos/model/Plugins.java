package dev.oikos.model;

import java.util.List;

/** The users' code that a node has loaded. */
public interface Plugins {
  /** One that a model uses: its name, among those of a type. */
  record Use(Class<?> type, String name) {}

  /** A new instance of the one that has a name, among those of a type. */
  <T> T create(Class<T> type, String name);

  /**
   * The name and a fingerprint of each that came from a file. These must be alike on every node.
   */
  List<String> fingerprints();
}
