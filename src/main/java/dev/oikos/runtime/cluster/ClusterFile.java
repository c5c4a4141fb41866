package dev.oikos.runtime.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the file of {@code --cluster-conf} says.
 *
 * @param bindHost the interface to listen on, where that is not the address that others dial
 * @param tuning Akka settings that follow from the file
 */
public record ClusterFile(Optional<String> bindHost, @Nullable Tls tls, Config tuning) {
  public static final ClusterFile NONE =
      new ClusterFile(Optional.empty(), null, ConfigFactory.empty());

  public static final String SILENCE = "akka.cluster.failure-detector.acceptable-heartbeat-pause";
  public static final String SETTLING = "oikos.settling";

  /** These settings with the given keys, unless they have keys of their own. */
  public ClusterFile securedBy(Tls keys) {
    return tls == null ? new ClusterFile(bindHost, keys, tuning) : this;
  }
}
