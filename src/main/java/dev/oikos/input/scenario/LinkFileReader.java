package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.CleanTable;
import dev.oikos.input.survey.IdColumn;
import dev.oikos.input.survey.UserTable;
import dev.oikos.model.links.LinkLists;
import dev.oikos.model.links.ListedLinks;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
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

  final ListedLinks all;
  private final UserTable table;
  private final IdColumn ids;

  /**
   * Each link as one number: the household that sees in its upper half, and the one that is seen in
   * its lower.
   */
  private final LongStream.Builder links = LongStream.builder();

  private int rows;
  private int toDropped;
  private int toItself;
  private long firstToItself;

  LinkFileReader(Section section, @Nullable IdColumn ids, String home) {
    section.expectOnly(
        "path", "from", "to", "mutual", "header", LinkFilter.KEY, "sheet", "encoding");
    if (ids == null) {
      throw section.problem(
          "kind",
          "is file, which links the rows of a population file by their ids. Set %s.file.path and %1$s.file.columns.id"
              .formatted(home));
    }
    this.ids = ids;
    Path file = section.file("path");
    boolean header = section.flagIfSet("header", true);
    String from = section.textIfSet("from", header ? "from" : "1");
    String to = section.textIfSet("to", header ? "to" : "2");
    boolean mutual = section.flag("mutual", false);
    TableKeys opening = TableKeys.read(section, "path", file);
    UserTable.Reading reading = header ? UserTable.Reading.USUAL : UserTable.Reading.HEADERLESS;
    table = opening.open(List.of(from, to), reading, List.of(end(from), end(to)), LinkFilter.KEY);
    if (header && !table.isClean() && (table.find(from).isEmpty() || table.find(to).isEmpty())) {
      throw table.lacks(
          table.find(from).isEmpty() ? from : to,
          " Name two of them as %s and %s or, if the file has no header, set %s = false."
              .formatted(section.name("from"), section.name("to"), section.name("header")));
    }
    int viewer = table.position(from);
    int target = table.position(to);
    if (!section.has("header")
        && !section.origin("path").storedEarlier()
        && !table.isClean()
        && ids.has(from)
        && ids.has(to)) {
      throw section.problem(
          "header",
          "must say whether the first row of %s is a header or a link, since it holds two ids. Set it to true or false"
              .formatted(table.name()));
    }
    if (viewer == target) {
      throw section.problem("to", "names the same column as neighbours.from. Name the other end's");
    }

    LinkFilter filter = new LinkFilter(section, table, viewer, target);
    table.forEach(
        row -> {
          if (filter.keeps(row)) {
            add(row, viewer, target);
          }
        });

    long[] listed = links.build().sorted().distinct().toArray();
    filter.check(listed, header);
    Map<CleanTable.Column, IntFunction<String>> cells = new LinkedHashMap<>();
    cells.put(end("from"), row -> ids.households().get((int) (listed[row] >>> 32)));
    cells.put(end("to"), row -> ids.households().get((int) listed[row]));
    opening.store(
        cells, listed.length, "from", "to", "header", LinkFilter.KEY, "sheet", "encoding");
    all = finish(listed, mutual, String.valueOf(file.getFileName()));
    table.notes().forEach(section::warn);
  }

  private static CleanTable.Column end(String heading) {
    return new CleanTable.Column(heading, CleanTable.Kind.ID);
  }

  private void add(UserTable.DataLine row, int viewerColumn, int targetColumn) {
    if (++rows > MOST_ROWS) {
      throw new BadInputException(
          "%s: a file may have at most %s links. Use fewer, or neighbours.kind = small-world."
              .formatted(table.place(row.number()), TextFormat.count(MOST_ROWS)));
    }
    int viewer = ids.named(table, row, viewerColumn);
    int target = ids.named(table, row, targetColumn);
    if (viewer == IdColumn.DROPPED || target == IdColumn.DROPPED) {
      toDropped++;
    } else if (viewer == target) {
      firstToItself = toItself++ == 0 ? row.number() : firstToItself;
    } else {
      links.add((long) viewer << 32 | target);
    }
  }

  private ListedLinks finish(long[] listed, boolean mutual, String name) {
    LongStream reversed = LongStream.of(listed).map(link -> Long.rotateLeft(link, 32));
    long[] both =
        mutual
            ? LongStream.concat(LongStream.of(listed), reversed).sorted().distinct().toArray()
            : listed;
    int[] starts = new int[ids.households().size() + 1];
    for (long link : both) {
      starts[(int) (link >>> 32) + 1]++;
    }
    int[] alone = IntStream.range(0, starts.length - 1).filter(i -> starts[i + 1] == 0).toArray();
    Arrays.parallelPrefix(starts, Integer::sum);
    int repeated = rows - toDropped - toItself - listed.length;
    noteLeftOut(name, repeated, "repeated link", "left out, since a link counts once");
    noteLeftOut(
        name,
        toItself,
        "link",
        "from a household to itself left out, the first in " + table.row(firstToItself));
    noteLeftOut(
        name, toDropped, "link", "left out, to or from a row that was dropped from the population");
    if (alone.length > 0) {
      String first = TextFormat.quote(ids.households().get(alone[0]));
      String mend = mutual ? "" : " If each link goes both ways, set neighbours.mutual = true.";
      table.note(
          "%s leaves %s with nobody to see, such as %s.%s"
              .formatted(name, TextFormat.count(alone.length, "household"), first, mend));
    }
    return new ListedLinks(
        new LinkLists(starts, LongStream.of(both).mapToInt(link -> (int) link).toArray()));
  }

  private void noteLeftOut(String name, int count, String noun, String why) {
    if (count > 0) {
      table.note(name + ": " + TextFormat.count(count, noun) + " " + why + ".");
    }
  }
}
