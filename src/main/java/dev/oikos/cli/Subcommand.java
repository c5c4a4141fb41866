package dev.oikos.cli;

import java.io.IOException;

/** One of the verbs of {@code oikos}. Its fields hold the options that were given. */
interface Subcommand {
  /** Carries it out, and returns the exit code. */
  int run(Console console) throws IOException;
}
