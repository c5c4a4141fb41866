package dev.oikos.input.scenario;

import dev.oikos.economy.LinkLists;
import dev.oikos.economy.ListedLinks;
import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.HouseholdIds;
import dev.oikos.input.survey.UserTable;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads the user's own links, from a table with a row for each. */
final class LinkFileReader {
  /**
   * Every node gets all the links of a file, so there may be fewer than of those that are
   * generated.
   */
  private static final int MOST_ROWS = 10_000_000;

  private final UserTable table;
  private final HouseholdIds ids;

  /**
   * Each link as one number: the household that sees in its upper half, and the one that is seen in
   * its lower.
   */
  private final LongStream.Builder links = LongStream.builder();

  private int rows;
  private int toDropped;
  private int toItself;
  private long firstToItself;

  private LinkFileReader(UserTable table, HouseholdIds ids) {
    this.table = table;
    this.ids = ids;
  }

  static ListedLinks read(Section section, @Nullable HouseholdIds ids, List<String> notes) {
    section.expect("path", "from", "to", "mutual", "sheet", "encoding");
    section.finish();
    if (ids == null) {
      throw section.problem(
          "kind",
          "is file, which links the rows of a population file by their ids. Set population.file.path and population.file.columns.id");
    }
    Path file = section.file("path");
    String from = section.has("from") ? section.text("from") : "from";
    String to = section.has("to") ? section.text("to") : "to";
    boolean mutual = section.flag("mutual", false);
    UserTable table =
        TableKeys.read(section).open("path", file, List.of(from, to), UserTable.Reading.USUAL);
    int viewer = table.position(from);
    int target = table.position(to);
    if (viewer == target) {
      throw section.problem("to", "names the same column as neighbours.from. Name the other end's");
    }
    LinkFileReader reader = new LinkFileReader(table, ids);
    table.forEach(row -> reader.add(row, viewer, target));
    notes.addAll(table.notes());
    return reader.finish(mutual, String.valueOf(file.getFileName()), notes);
  }

  private void add(UserTable.DataLine row, int viewerColumn, int targetColumn) {
    if (++rows > MOST_ROWS) {
      throw new BadInputException(
          table.place(row.number())
              + ": a file may have at most "
              + TextFormat.count(MOST_ROWS)
              + " links. Use fewer, or neighbours.kind = small-world.");
    }
    int viewer = ids.named(table, row, viewerColumn);
    int target = ids.named(table, row, targetColumn);
    if (viewer == HouseholdIds.DROPPED || target == HouseholdIds.DROPPED) {
      toDropped++;
    } else if (viewer == target) {
      firstToItself = toItself++ == 0 ? row.number() : firstToItself;
    } else {
      links.add((long) viewer << 32 | target);
    }
  }

  private ListedLinks finish(boolean mutual, String name, List<String> notes) {
    long[] listed = links.build().sorted().distinct().toArray();
    long[] all =
        mutual
            ? LongStream.concat(
                    LongStream.of(listed),
                    LongStream.of(listed).map(link -> Long.rotateLeft(link, 32)))
                .sorted()
                .distinct()
                .toArray()
            : listed;
    int[] starts = new int[ids.ids().size() + 1];
    for (long link : all) {
      starts[(int) (link >>> 32) + 1]++;
    }
    int[] alone =
        IntStream.range(0, ids.ids().size())
            .filter(household -> starts[household + 1] == 0)
            .toArray();
    Arrays.parallelPrefix(starts, Integer::sum);
    int repeated = rows - toDropped - toItself - listed.length;
    if (repeated > 0) {
      notes.add(
          name
              + ": "
              + TextFormat.count(repeated, "repeated link")
              + " left out, since a link counts once.");
    }
    if (toItself > 0) {
      notes.add(
          name
              + ": "
              + TextFormat.count(toItself, "link")
              + " from a household to itself left out, the first in "
              + table.row(firstToItself)
              + ".");
    }
    if (toDropped > 0) {
      notes.add(
          name
              + ": "
              + TextFormat.count(toDropped, "link")
              + " left out, to or from a row that was dropped from the population.");
    }
    if (alone.length > 0) {
      notes.add(
          name
              + " leaves "
              + TextFormat.count(alone.length, "household")
              + " with nobody to see, such as "
              + TextFormat.quote(ids.ids().get(alone[0]))
              + "."
              + (mutual ? "" : " If each link goes both ways, set neighbours.mutual = true."));
    }
    return new ListedLinks(
        new LinkLists(starts, LongStream.of(all).mapToInt(link -> (int) link).toArray()));
  }
}
