package dev.oikos.output.store;

import dev.oikos.error.BadInputException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps processes apart on a file system without locks. Each writes a file of its own, and then
 * gives way if it sees another's. A claim of a process on this machine that has ended is removed.
 * One from another machine cannot be judged, and stays.
 */
final class Claims {
  private static final String PREFIX = FolderLock.FILE + "-";
  private static final Pattern NAME =
      Pattern.compile(Pattern.quote(PREFIX) + "(\\d{1,18})-(\\d+)-(.+)");

  private Claims() {}

  private static String host() {
    try {
      return InetAddress.getLocalHost().getHostName().replaceAll("[^\\w.-]", "_");
    } catch (UnknownHostException e) {
      // Java gives this machine's name only in the message, when the name has no address.
      return String.valueOf(e.getMessage()).split(":", 2)[0].replaceAll("[^\\w.-]", "_");
    }
  }

  static String nameOf(ProcessHandle process) {
    return PREFIX + process.pid() + "-" + started(process) + "-" + host();
  }

  private static long started(ProcessHandle process) {
    return process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
  }

  /** Refuses a folder that another process has claimed. */
  static void check(Path folder) {
    for (String name : Disk.names(folder)) {
      Matcher claim = NAME.matcher(name);
      if (!claim.matches() || name.equals(nameOf(ProcessHandle.current()))) {
        continue;
      }
      // A process id may be reused. But setting the clock shifts reported start times, so a process
      // is taken for a new one only if it began over a minute after the one that made the claim.
      double latestStart = Double.parseDouble(claim.group(2)) + 60;
      boolean alive =
          ProcessHandle.of(Long.parseLong(claim.group(1)))
              .filter(
                  other -> !other.equals(ProcessHandle.current()) && started(other) < latestStart)
              .isPresent();
      if (alive || !claim.group(3).equals(host())) {
        throw new BadInputException(
            "%s is in use by process %s on %s. If that has ended, delete %s."
                .formatted(folder, claim.group(1), claim.group(3), folder.resolve(name)));
      }
      folder.resolve(name).toFile().delete();
    }
  }
}
