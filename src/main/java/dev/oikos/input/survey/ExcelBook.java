package dev.oikos.input.survey;

import static dev.oikos.input.survey.SheetCells.attribute;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Locates the parts of an .xlsx workbook, which is a zip archive of XML files (ECMA-376). */
final class ExcelBook implements Closeable {
  private static final XMLInputFactory XML = new InputFactoryImpl();

  static {
    XML.setProperty(XMLInputFactory.SUPPORT_DTD, false);
  }

  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
  private final String main;

  /** A sheet, whose cells are in the file {@code part} of the archive. */
  record Sheet(String name, boolean visible, String part) {}

  /** One part's reference to another. */
  private record Relationship(String id, String type, String target) {}

  private interface ElementReader<T> {
    T read(XMLStreamReader element) throws XMLStreamException;
  }

  ExcelBook(byte[] bytes) throws IOException, XMLStreamException {
    zip = ZipFile.builder().setByteArray(bytes).get();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      parts.putIfAbsent(resolve("", entry.getName()), entry);
    }
    main = linked("", "officeDocument").findFirst().orElse("xl/workbook.xml");
  }

  List<Sheet> sheets() throws IOException, XMLStreamException {
    Map<String, String> targets = new HashMap<>();
    links(main).forEach(link -> targets.put(link.id, link.target));
    return elements(
        main,
        "sheet",
        sheet ->
            new Sheet(
                attribute(sheet, "name"),
                !List.of("hidden", "veryHidden").contains(attribute(sheet, "state")),
                targets.getOrDefault(attribute(sheet, "id"), "")));
  }

  /** The texts that cells refer to by their index. */
  List<String> sharedTexts() throws IOException, XMLStreamException {
    String part = linked(main, "sharedStrings").findFirst().orElse("xl/sharedstrings.xml");
    return parts.containsKey(part) ? elements(part, "si", SheetCells::richText) : List.of();
  }

  /** The rows of totals that a sheet's tables declare, if they reach into any of these columns. */
  Set<Integer> totalsRows(Sheet sheet, int[] columns) throws IOException, XMLStreamException {
    ElementReader<String> withTotals =
        table -> attribute(table, "totalsRowCount").equals("1") ? attribute(table, "ref") : "";
    Set<Integer> rows = new HashSet<>();
    for (String part : linked(sheet.part, "table").filter(parts::containsKey).toList()) {
      for (String range : elements(part, "table", withTotals)) {
        String last = range.substring(range.indexOf(':') + 1);
        IntPredicate within = at -> at >= SheetCells.column(range) && at <= SheetCells.column(last);
        if (IntStream.of(columns).anyMatch(within)) {
          rows.add(Integer.parseInt(last.replaceAll("\\D", "")));
        }
      }
    }
    return rows;
  }

  /** Begins to read a part. It is held in memory, so nothing needs closing but the book. */
  XMLStreamReader open(String part) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = parts.get(part);
    if (entry == null) {
      throw new FileNotFoundException(part);
    }
    return XML.createXMLStreamReader(zip.getInputStream(entry));
  }

  private <T> List<T> elements(String part, String tag, ElementReader<T> reader)
      throws IOException, XMLStreamException {
    List<T> found = new ArrayList<>();
    XMLStreamReader xml = open(part);
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals(tag)) {
        found.add(reader.read(xml));
      }
    }
    return found;
  }

  private Stream<String> linked(String part, String type) throws IOException, XMLStreamException {
    return links(part).stream()
        .filter(link -> link.type.endsWith("/" + type))
        .map(Relationship::target);
  }

  private List<Relationship> links(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    ElementReader<Relationship> reader =
        link ->
            new Relationship(
                attribute(link, "Id"),
                attribute(link, "Type"),
                resolve(folder, attribute(link, "Target")));
    return parts.containsKey(list) ? elements(list, "Relationship", reader) : List.of();
  }

  /** A part's name from the archive's root. It is in lower case, since case does not count. */
  private static String resolve(String folder, String target) {
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (target.startsWith("/") ? target : folder + target).split("[/\\\\]", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps).toLowerCase(Locale.ROOT);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
