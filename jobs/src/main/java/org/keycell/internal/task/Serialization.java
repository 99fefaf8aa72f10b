package org.keycell.internal.task;

import java.io.Serializable;
import org.apache.commons.lang3.SerializationUtils;

/**
 * Java serialization of what the driver and its tasks send each other. Doing it here keeps the jobs
 * independent of {@code spark.serializer}; the Kryo of Spark 3.5 cannot handle records.
 */
public final class Serialization {
  private Serialization() {}

  public static byte[] of(Object value) {
    return SerializationUtils.serialize((Serializable) value);
  }

  @SuppressWarnings("TypeParameterUnusedInFormals") // Each caller reads what it wrote.
  public static <T> T read(byte[] bytes) {
    return SerializationUtils.deserialize(bytes);
  }
}
