package dev.oikos.learning.policy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.error.BadInputException;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.Dl4jZip;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.TextFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** {@code policy.zip}: a DL4J model, with one more entry that says what its inputs are. */
public final class PolicyFile {
  /**
   * Format 2 adds the most that the network sees of one input. Without that, format 1 is written.
   */
  public static final int FORMAT = 2;

  /** The largest file, and the largest entry once unpacked. */
  public static final int MOST_BYTES = 64_000_000;

  private static final String DESCRIPTION = "oikos.json";
  private static final int MOST_ENTRIES = 32;

  /** The input whose most format 2 stores. */
  private static final String CAPPED = "capital";

  private record Metadata(
      int format,
      List<StoredInput> inputs,
      @Nullable List<Policy.Setting> calibration,
      double mostCapital) {}

  private record MetadataOfFormat1(
      int format, List<StoredInput> inputs, List<Policy.Setting> calibration) {}

  private record StoredInput(
      String name,
      boolean logarithmic,
      double offset,
      double centre,
      double spread,
      Policy.@Nullable Range trained) {}

  /** Says why some bytes cannot be used as a policy, to a caller who knows the file's name. */
  public static final class Unusable extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unusable(String reason) {
      super(reason);
    }

    public BadInputException naming(String file) {
      return new BadInputException("Cannot use " + file + " as a policy: " + getMessage() + ".");
    }
  }

  private PolicyFile() {}

  public static byte[] write(Policy policy) {
    List<StoredInput> inputs = new ArrayList<>();
    double most = Double.NaN;
    for (Input input : policy.inputs()) {
      Policy.Range range = policy.ranges().isEmpty() ? null : policy.ranges().get(inputs.size());
      String name = input.name();
      Scaling s = input.scaling();
      inputs.add(new StoredInput(name, s.logarithmic(), s.offset(), s.centre(), s.spread(), range));
      most = name.equals(CAPPED) ? s.most() : most;
    }
    String description =
        Json.write(
            Double.isFinite(most)
                ? new Metadata(FORMAT, inputs, policy.calibration(), most)
                : new MetadataOfFormat1(1, inputs, policy.calibration()));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      put(zip, Dl4jZip.CONFIGURATION, Dl4jZip.configuration(policy.model().shape()));
      put(zip, Dl4jZip.COEFFICIENTS, Dl4jZip.coefficients(policy.model()));
      put(zip, DESCRIPTION, description.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void put(ZipOutputStream zip, String name, byte[] content) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    // A fixed time, so that the same policy is the same bytes.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write(content);
  }

  /**
   * Reads a policy, or throws {@link Unusable}.
   *
   * @param rawInputs the unscaled inputs of a network trained elsewhere; empty for one of ours
   */
  public static Policy read(byte[] bytes, List<String> rawInputs) {
    try {
      Map<String, byte[]> entries = entries(bytes);
      byte[] configuration = entries.get(Dl4jZip.CONFIGURATION);
      byte[] coefficients = entries.get(Dl4jZip.COEFFICIENTS);
      if (configuration == null || coefficients == null) {
        throw new IOException("it is not a zip that holds a DL4J model");
      }
      Policy policy =
          described(
              Dl4jZip.model(configuration, coefficients), entries.get(DESCRIPTION), rawInputs);
      int inputs = policy.model().shape().inputs();
      if (policy.inputs().size() != inputs) {
        throw new IOException(
            "it has " + inputs + " inputs, but " + policy.inputs().size() + " are named");
      }
      return policy;
    } catch (EOFException | ZipException e) {
      throw new Unusable("it is damaged or cut short");
    } catch (IOException e) {
      throw new Unusable(TextFormat.reason(e));
    } catch (RuntimeException e) {
      // Gson reports JSON of the wrong shape through many kinds of unchecked exception.
      throw new Unusable("its description is damaged");
    }
  }

  private static Policy described(DenseModel model, byte @Nullable [] json, List<String> rawInputs)
      throws IOException {
    if (json == null) {
      if (rawInputs.isEmpty()) {
        throw new IOException(
            "it does not say what its inputs are; for a network trained elsewhere, use behaviour"
                + " { kind = pretrained, path = ..., inputs = [capital, ...] }");
      }
      return new Policy(rawInputs.stream().map(Input::raw).toList(), model, List.of(), List.of());
    }
    if (!rawInputs.isEmpty()) {
      throw new IOException("it names its own inputs, so leave inputs out");
    }
    Metadata description = Json.read(new String(json, UTF_8), Metadata.class);
    if (description.format > FORMAT) {
      throw new IOException("it has format " + description.format + ", which needs a newer Oikos");
    }
    List<Input> inputs = new ArrayList<>();
    List<Policy.Range> ranges = new ArrayList<>();
    for (StoredInput s : description.inputs) {

      if (!(s.spread > 0) || (s.logarithmic && !(s.centre + s.offset > 0))) {
        throw new IOException("the scaling of " + s.name + " is damaged");
      }
      Scaling scaling = new Scaling(s.logarithmic, s.offset, s.centre, s.spread);
      double most = s.name.equals(CAPPED) ? description.mostCapital : Double.NaN;
      inputs.add(new Input(s.name, scaling.upTo(most)));
      Optional.ofNullable(s.trained).ifPresent(ranges::add);
    }
    return new Policy(
        inputs,
        model,
        ranges.size() == inputs.size() ? ranges : List.of(),
        Objects.requireNonNullElse(description.calibration, List.of()));
  }

  private static Map<String, byte[]> entries(byte[] bytes) throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      int seen = 0;
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String name = entry.getName();
        if (name.equals("preprocessor.bin") || name.equals("normalizer.bin")) {
          throw new IOException(
              "it holds "
                  + name
                  + ", which is never loaded; fold the scaling into the first layer");
        }
        byte[] content = zip.readNBytes(MOST_BYTES + 1);
        if (content.length > MOST_BYTES || ++seen > MOST_ENTRIES) {
          throw new IOException(
              "the limits are " + MOST_ENTRIES + " entries of " + TextFormat.bytes(MOST_BYTES));
        }
        if (List.of(Dl4jZip.CONFIGURATION, Dl4jZip.COEFFICIENTS, DESCRIPTION).contains(name)) {
          entries.put(name, content);
        }
      }
    }
    return entries;
  }
}
