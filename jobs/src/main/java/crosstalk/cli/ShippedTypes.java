package crosstalk.cli;

import com.esotericsoftware.kryo.Kryo;
import crosstalk.engine.RecordSerializer;
import crosstalk.heads.HeadFiles;
import crosstalk.job.resolution.MetricSums;
import crosstalk.leakage.SparkCrossTalk;
import crosstalk.leakage.StoredSubjects;
import crosstalk.leakage.Tile;
import crosstalk.parcellation.SplitVotes;
import crosstalk.parcellation.VertexSurvey;
import crosstalk.resolution.CrossTalkTotals;
import crosstalk.resolution.MembershipSlopes;
import crosstalk.run.SubjectOutcome;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;

/** Every record that a task takes or gives. Spark refuses to ship any other. */
public final class ShippedTypes implements KryoRegistrator {
  static final List<Class<? extends Record>> RECORDS =
      List.of(
          HeadFiles.class,
          SubjectOutcome.class,
          StoredSubjects.class,
          Tile.class,
          CrossTalkTotals.class,
          SparkCrossTalk.Ballot.class,
          SplitVotes.class,
          SparkCrossTalk.Enquiry.class,
          MembershipSlopes.Answer.class,
          VertexSurvey.class,
          MetricSums.class);

  @Override
  public void registerClasses(Kryo kryo) {
    RECORDS.forEach(type -> kryo.register(type, new RecordSerializer()));
  }
}
