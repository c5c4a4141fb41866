package dev.oikos.experiment;

import dev.oikos.output.results.Row;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.List;

/** Says what is written down of each period of a simulation. */
public interface Recorder {
  /** About how many agents a period's census describes; 0 if it has none. */
  int sampleSize(long period);

  List<Row> rows(MarketClearing.Closed period);

  /** Makes a period the last, in a simulation that had no set end. */
  default void endWith(long period) {}
}
