package dev.oikos.testing;

import java.nio.file.Path;
import java.util.Random;

/** Writes a population of two types, and random links between its rows. */
public final class LinkFiles {
  private LinkFiles() {}

  /** Returns the changes that give a scenario those files. The types are a and b. */
  public static String write(Path folder, int households) {
    Random random = new Random(households);
    StringBuilder people = new StringBuilder("id,group,worth\n");
    StringBuilder links = new StringBuilder("from,to\n");
    for (int id = 0; id < households; id++) {
      people.append(
          "h"
              + id
              + ","
              + (random.nextInt(3) == 0 ? "a" : "b")
              + ","
              + (1 + random.nextInt(99))
              + "\n");
      for (int link = random.nextInt(8); link > 0; link--) {
        links.append("h" + id + ",h" + random.nextInt(households) + "\n");
      }
    }
    return "population.file.path="
        + Runs.write(folder.resolve("people.csv"), people.toString())
        + " population.file.columns={id=id,type=group,initial-capital=worth} neighbours.kind=file neighbours.path="
        + Runs.write(folder.resolve("links.csv"), links.toString());
  }
}
