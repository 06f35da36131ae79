package crosstalk.run;

import crosstalk.storage.Location;
import java.util.Optional;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * The choices that every job has.
 *
 * @param skipBadSubjects whether to leave a bad subject out, rather than stop
 * @param shippedTypes registers with Kryo what tasks take and give
 */
public record RunSettings(
    Location out,
    Location work,
    Optional<String> master,
    long seed,
    boolean skipBadSubjects,
    boolean verbose,
    Class<? extends KryoRegistrator> shippedTypes) {}
